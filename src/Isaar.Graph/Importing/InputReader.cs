using System.Text.RegularExpressions;
using Isaar.Graph.Common;
using Isaar.Graph.Formats;
using Isaar.Graph.Formats.Tables;
using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;

namespace Isaar.Graph.Importing;

/// <summary>Hands each file to the reader of its format. Whatever goes wrong in one file stops no other.</summary>
internal sealed partial class InputReader(Limits limits, ReadOptions options)
{
    private readonly IReadOnlyList<IFormatReader> readers = FormatReaders.Create();

    /// <summary>The share of the input that has been taken up.</summary>
    public double Done { get; private set; }

    public IEnumerable<ReadRecord> Read(IEnumerable<Input> inputs, CancellationToken cancellation)
    {
        foreach (var input in inputs)
        {
            cancellation.ThrowIfCancellationRequested();
            Done = input.Done;
            foreach (var read in Guarded(Read(input)))
            {
                yield return read.File is null ? read with { File = input.Name } : read;
            }
        }

        foreach (var read in readers.SelectMany(reader => Guarded(Deferred(() => reader.Finish(options)))))
        {
            yield return read;
        }
    }

    private static ReadRecord Only(Finding finding) => new() { Findings = [finding] };

    // A reader's own fault on strange input is still only this file's failure.
    private static IEnumerable<ReadRecord> Guarded(IEnumerable<ReadRecord> records) =>
        records.Until(
            e => e is not (OperationCanceledException or OutOfMemoryException),
            e =>
                Only(
                    new(
                        Severity.Error,
                        e is IsaarException
                            ? Message.Of(e)
                            : new Message("reading-failed", e.GetType().Name, Message.Of(e)),
                        Line: (e as InputException)?.Line
                    )
                )
        );

    // A reader may fail before it yields anything.
    private static IEnumerable<ReadRecord> Deferred(Func<IEnumerable<ReadRecord>> start)
    {
        foreach (var read in start())
        {
            yield return read;
        }
    }

    private IEnumerable<ReadRecord> Read(Input input)
    {
        if (input.Problem is not null)
        {
            yield return Only(input.Problem);
            yield break;
        }

        var file = new InputFile(input.Name, input.Bytes!, limits, options.Encoding);
        var isNote = input.Listed && Note().IsMatch(Path.GetFileName(input.Name));
        if (isNote || ReaderOf(file) is not { } reader)
        {
            yield return Only(
                input.Listed && (isNote || !Data().IsMatch(input.Name))
                    ? new(Severity.Info, new Message("file-skipped"))
                    : new(Severity.Error, WhyUnknown(file))
            );
            yield break;
        }

        // What was mended is told even if reading then fails: a wrong encoding may be the cause.
        foreach (var read in Guarded(Deferred(() => reader.Read(file, options))))
        {
            yield return read;
        }

        if (file.Findings.Count > 0)
        {
            yield return new() { Findings = [.. file.Findings] };
        }
    }

    private IFormatReader? ReaderOf(InputFile file)
    {
        if (readers.FirstOrDefault(each => each.Recognizes(file)) is { } reader)
        {
            return reader;
        }

        // Only the mapping may tell a table. Without one, its reader says what the header lacks.
        var isTable = UnreadFormats.NameOf(file) is null && TableFile.MayBeTable(file, options.Mapping);
        return isTable ? readers.OfType<TableReader>().First() : null;
    }

    private Message WhyUnknown(InputFile file)
    {
        if (file.Head.Length == 0)
        {
            return new Message("file-empty");
        }

        if (
            file.Bytes is [(byte)'P', (byte)'K', 3, 4, ..]
            && file.Name.EndsWith(".zip", StringComparison.OrdinalIgnoreCase)
        )
        {
            return new Message("archive-nested");
        }

        var formats = readers.Select(reader => Message.Quoted(reader.Name)).ToArray();
        if (UnreadFormats.NameOf(file) is { } format)
        {
            return new Message("format-not-read", format, formats);
        }

        var root = file.IsXml ? LenientXml.Elements(file).FirstOrDefault()?.Name : null;
        return new Message(
            "format-unknown",
            root is null ? new Message("part-the-content") : new Message("part-xml-root", root),
            formats
        );
    }

    [GeneratedRegex(
        @"^(source|readme|licen[cs]e|copying|notice|changelog)(\.(txt|md))?$|^~\$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Note();

    [GeneratedRegex(
        @"\.(xml|eac|ead|json|jsonld|csv|tsv|xlsx?|ods|mrc|marc|mrk|ged|pica|rdf|ttl|nt|zip|gz)$",
        RegexOptions.IgnoreCase
    )]
    private static partial Regex Data();
}
