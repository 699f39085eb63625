using System.Buffers;
using System.Runtime.CompilerServices;
using System.Text;
using Isaar.Sparql.Evaluation;
using Isaar.Sparql.Index;
using Isaar.Sparql.Syntax;

namespace Isaar.Sparql.Writers;

/// <summary>Writes solutions straight from the dictionary's UTF-8.</summary>
internal abstract class ResultWriter(Execution execution)
{
    private const int ChunkSize = 60_000;
    private static readonly SearchValues<byte> InString = SearchValues.Create([
        .. Enumerable.Range(0, 32).Select(code => (byte)code),
        .. "\"\\"u8,
    ]);
    private byte[] buffer = [];
    private int used;

    protected string[] Variables => execution.Variables;

    /// <summary>The document in pieces. Each piece is valid until the next is asked for.</summary>
    public IEnumerable<ReadOnlyMemory<byte>> Chunks()
    {
        buffer = ArrayPool<byte>.Shared.Rent(1 << 16);
        if (execution.Query.Form == QueryForm.Ask)
        {
            Put(Answer(execution.Next() ? "true" : "false"));
        }
        else
        {
            Put(Head());
            for (var first = true; execution.Next(); first = false)
            {
                BeginRow(first);
                for (var i = 0; i < Variables.Length; i++)
                {
                    Cell(i, execution.Key(i));
                    if (used >= ChunkSize)
                    {
                        yield return buffer.AsMemory(0, used);
                        used = 0;
                    }
                }

                EndRow();
                if (used >= ChunkSize)
                {
                    yield return buffer.AsMemory(0, used);
                    used = 0;
                }
            }

            Put(Foot());
        }

        yield return buffer.AsMemory(0, used);
        ArrayPool<byte>.Shared.Return(buffer);
    }

    protected abstract string Answer(string truth);

    protected abstract string Head();

    protected virtual string Foot() => "";

    protected virtual void BeginRow(bool first) { }

    /// <summary>The key is empty for an unbound variable.</summary>
    protected abstract void Cell(int variable, ReadOnlySpan<byte> key);

    protected abstract void EndRow();

    protected void Put(string text) => Put(Encoding.UTF8.GetBytes(text));

    [MethodImpl(MethodImplOptions.AggressiveInlining)]
    protected void Put(ReadOnlySpan<byte> bytes)
    {
        if (used + bytes.Length > buffer.Length)
        {
            Array.Resize(ref buffer, (int)System.Numerics.BitOperations.RoundUpToPowerOf2((uint)(used + bytes.Length)));
        }

        bytes.CopyTo(buffer.AsSpan(used));
        used += bytes.Length;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected void PutQuoted(ReadOnlySpan<byte> text)
    {
        Put("\""u8);
        while (text.IndexOfAny(InString) is >= 0 and var at)
        {
            Put(text[..at]);
            Put(Escaping.StringEscape((char)text[at]));
            text = text[(at + 1)..];
        }

        Put(text);
        Put("\""u8);
    }
}

internal sealed class JsonResultWriter(Execution execution) : ResultWriter(execution)
{
    private readonly byte[][] openings = Array.ConvertAll(execution.Variables, name =>
        Encoding.UTF8.GetBytes($",\"{name}\":{{\"type\":")
    );
    private int skip;

    protected override string Answer(string truth) => $"{{\"head\":{{}},\"boolean\":{truth}}}\n";

    protected override string Head() =>
        $"{{\"head\":{{\"vars\":[{string.Join(',', Variables.Select(name => $"\"{name}\""))}]}},\"results\":{{\"bindings\":[";

    protected override string Foot() => "\n]}}\n";

    protected override void BeginRow(bool first)
    {
        Put(first ? "\n{"u8 : ",\n{"u8);
        skip = 1;
    }

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Cell(int variable, ReadOnlySpan<byte> key)
    {
        if (key.IsEmpty)
        {
            return;
        }

        Put(openings[variable].AsSpan(skip));
        skip = 0;
        Put(
            key[0] switch
            {
                TermKey.Iri => "\"uri\",\"value\":"u8,
                TermKey.Blank => "\"bnode\",\"value\":"u8,
                _ => "\"literal\",\"value\":"u8,
            }
        );
        PutQuoted(TermKey.Value(key));
        if (key[0] is TermKey.Tagged or TermKey.Typed)
        {
            Put(key[0] == TermKey.Tagged ? ",\"xml:lang\":"u8 : ",\"datatype\":"u8);
            PutQuoted(TermKey.Qualifier(key));
        }

        Put("}"u8);
    }

    protected override void EndRow() => Put("}"u8);
}

internal sealed class XmlResultWriter(Execution execution) : ResultWriter(execution)
{
    private const string Start =
        "<?xml version=\"1.0\" encoding=\"utf-8\"?>\n<sparql xmlns=\"http://www.w3.org/2005/sparql-results#\">\n";

    // 0xEF leads the two non-characters that XML forbids.
    private static readonly SearchValues<byte> Special = SearchValues.Create([
        .. Enumerable.Range(0, 32).Select(code => (byte)code),
        .. "<>&\""u8,
        0xEF,
    ]);
    private readonly byte[][] openings = Array.ConvertAll(execution.Variables, name =>
        Encoding.UTF8.GetBytes($"<binding name=\"{name}\"><")
    );

    protected override string Answer(string truth) => $"{Start}<head/><boolean>{truth}</boolean>\n</sparql>\n";

    protected override string Head() =>
        $"{Start}<head>{string.Concat(Variables.Select(name => $"<variable name=\"{name}\"/>"))}</head>\n<results>\n";

    protected override string Foot() => "</results>\n</sparql>\n";

    protected override void BeginRow(bool first) => Put("<result>"u8);

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Cell(int variable, ReadOnlySpan<byte> key)
    {
        if (key.IsEmpty)
        {
            return;
        }

        var element = key[0] switch
        {
            TermKey.Iri => "uri"u8,
            TermKey.Blank => "bnode"u8,
            _ => "literal"u8,
        };
        Put(openings[variable]);
        Put(element);
        if (key[0] is TermKey.Tagged or TermKey.Typed)
        {
            Put(key[0] == TermKey.Tagged ? " xml:lang=\""u8 : " datatype=\""u8);
            PutText(TermKey.Qualifier(key));
            Put("\""u8);
        }

        Put(">"u8);
        PutText(TermKey.Value(key));
        Put("</"u8);
        Put(element);
        Put("></binding>"u8);
    }

    protected override void EndRow() => Put("</result>\n"u8);

    private void PutText(ReadOnlySpan<byte> text) =>
        Put(
            text.ContainsAny(Special)
                ? Encoding.UTF8.GetBytes(new StringBuilder().AppendXml(Encoding.UTF8.GetString(text)).ToString())
                : text
        );
}

internal sealed class CsvResultWriter(Execution execution) : ResultWriter(execution)
{
    private static readonly SearchValues<byte> Special = SearchValues.Create("\",\r\n"u8);

    protected override string Answer(string truth) => $"boolean\r\n{truth}\r\n";

    protected override string Head() => string.Join(',', Variables) + "\r\n";

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Cell(int variable, ReadOnlySpan<byte> key)
    {
        Put(variable > 0 ? ","u8 : default);
        var text = key.IsEmpty ? key : TermKey.Value(key);
        var quote = text.ContainsAny(Special) ? "\""u8 : default;
        Put(key is [TermKey.Blank, ..] ? "_:"u8 : quote);
        while (text.IndexOf((byte)'"') is >= 0 and var at)
        {
            Put(text[..(at + 1)]);
            Put(quote);
            text = text[(at + 1)..];
        }

        Put(text);
        Put(quote);
    }

    protected override void EndRow() => Put("\r\n"u8);
}

internal sealed class TsvResultWriter(Execution execution) : ResultWriter(execution)
{
    protected override string Answer(string truth) => $"?boolean\n{truth}\n";

    protected override string Head() => string.Join('\t', Variables.Select(name => "?" + name)) + "\n";

    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    protected override void Cell(int variable, ReadOnlySpan<byte> key)
    {
        Put(variable > 0 ? "\t"u8 : default);
        Put(key.IsEmpty ? "" : TermKey.Decode(key).ToString());
    }

    protected override void EndRow() => Put("\n"u8);
}
