using System.CommandLine;
using System.Text;
using System.Text.Json;
using Isaar.Graph.Importing;

namespace Isaar.Api.Commands.Importing;

/// <summary>Prints a report as JSON if <c>--json</c> is given, and otherwise for a person.</summary>
internal static class ReportOutput
{
    public static void Print<T>(ParseResult parsed, T report, Action<TextWriter> forPerson)
    {
        var output = parsed.InvocationConfiguration.Output;
        if (!parsed.GetValue(Cli.Json))
        {
            forPerson(output);
            return;
        }

        // The report of a large import is too long for one string.
        using var text = new TextStream(output);
        JsonSerializer.Serialize(text, report, ImportReport.Json);
        output.WriteLine();
    }

    /// <summary>Passes UTF-8 on to a writer of text, piece by piece.</summary>
    private sealed class TextStream(TextWriter output) : Stream
    {
        private readonly Decoder decoder = Encoding.UTF8.GetDecoder();

        public override bool CanRead => false;

        public override bool CanSeek => false;

        public override bool CanWrite => true;

        public override long Length => throw new NotSupportedException();

        public override long Position
        {
            get => throw new NotSupportedException();
            set => throw new NotSupportedException();
        }

        public override void Write(byte[] buffer, int offset, int count)
        {
            var characters = new char[Encoding.UTF8.GetMaxCharCount(count)];
            var length = decoder.GetChars(buffer, offset, count, characters, 0);
            output.Write(characters, 0, length);
        }

        public override void Flush() => output.Flush();

        public override int Read(byte[] buffer, int offset, int count) => throw new NotSupportedException();

        public override long Seek(long offset, SeekOrigin origin) => throw new NotSupportedException();

        public override void SetLength(long value) => throw new NotSupportedException();
    }
}
