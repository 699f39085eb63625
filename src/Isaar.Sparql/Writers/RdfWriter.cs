using System.Buffers;
using System.Text;

namespace Isaar.Sparql.Writers;

internal enum RdfFormat
{
    NTriples,
    Turtle,
    RdfXml,
    JsonLd,
}

/// <summary>Writes triples as they come. Triples of one subject are grouped where they are adjacent.</summary>
internal abstract class RdfWriter(IEnumerable<KeyValuePair<string, string>> prefixes)
{
    private const int ChunkSize = 24_000;
    private const int LargestGroup = 4096;
    private static readonly SearchValues<char> NameCharacters = SearchValues.Create(
        "ABCDEFGHIJKLMNOPQRSTUVWXYZabcdefghijklmnopqrstuvwxyz0123456789_-"
    );
    private readonly Dictionary<string, string?> names = [];

    protected StringBuilder Text { get; } = new(2 * ChunkSize);

    /// <summary>Prefixes and their namespaces.</summary>
    protected KeyValuePair<string, string>[] Prefixes { get; } =
    [
        .. prefixes.Where(p =>
            p.Key.Length > 0
            && char.IsAsciiLetter(p.Key[0])
            && !p.Key.AsSpan().ContainsAnyExcept(NameCharacters)
            && !p.Key.StartsWith("xml", StringComparison.OrdinalIgnoreCase)
            && p.Value.Contains(':')
            && p.Value[^1] is '/' or '#'
        ),
    ];

    public static string MediaType(RdfFormat format) =>
        format switch
        {
            RdfFormat.NTriples => "application/n-triples",
            RdfFormat.Turtle => "text/turtle",
            RdfFormat.RdfXml => "application/rdf+xml",
            _ => "application/ld+json",
        };

    public static void Write(
        Stream stream,
        RdfFormat format,
        IEnumerable<Triple> triples,
        IEnumerable<KeyValuePair<string, string>> prefixes,
        CancellationToken cancellation = default
    )
    {
        foreach (var chunk in Chunks(format, triples, prefixes))
        {
            cancellation.ThrowIfCancellationRequested();
            stream.Write(chunk.Span);
        }
    }

    public static async Task WriteAsync(
        Stream stream,
        RdfFormat format,
        IEnumerable<Triple> triples,
        IEnumerable<KeyValuePair<string, string>> prefixes,
        CancellationToken cancellation = default
    )
    {
        foreach (var chunk in Chunks(format, triples, prefixes))
        {
            await stream.WriteAsync(chunk, cancellation).ConfigureAwait(false);
        }
    }

    /// <summary>The document in pieces of UTF-8. Each piece is valid until the next is asked for.</summary>
    public static IEnumerable<ReadOnlyMemory<byte>> Chunks(
        RdfFormat format,
        IEnumerable<Triple> triples,
        IEnumerable<KeyValuePair<string, string>> prefixes
    )
    {
        RdfWriter writer = format switch
        {
            RdfFormat.NTriples => new NTriplesWriter(),
            RdfFormat.Turtle => new TurtleWriter(prefixes),
            RdfFormat.RdfXml => new RdfXmlWriter(prefixes),
            _ => new JsonLdWriter(prefixes),
        };
        var bytes = new ArrayBufferWriter<byte>();
        var encoder = Encoding.UTF8.GetEncoder();
        ReadOnlyMemory<byte> Take()
        {
            bytes.ResetWrittenCount();
            foreach (var chunk in writer.Text.GetChunks())
            {
                bytes.Advance(encoder.GetBytes(chunk.Span, bytes.GetSpan((3 * chunk.Length) + 4), flush: false));
            }

            writer.Text.Clear();
            return bytes.WrittenMemory;
        }

        writer.Begin();
        var group = new List<Triple>();
        foreach (var triple in triples)
        {
            if (group.Count > 0 && (group.Count == LargestGroup || group[0].Subject != triple.Subject))
            {
                writer.Describe(group);
                group.Clear();
                if (writer.Text.Length >= ChunkSize)
                {
                    yield return Take();
                }
            }

            group.Add(triple);
        }

        if (group.Count > 0)
        {
            writer.Describe(group);
        }

        writer.End();
        yield return Take();
    }

    protected virtual void Begin() { }

    /// <summary>Writes one or more triples that share their subject.</summary>
    protected abstract void Describe(List<Triple> triples);

    protected virtual void End() { }

    /// <summary>The IRI as a prefixed name that is legal in every syntax, or null.</summary>
    protected string? PrefixedName(string iri)
    {
        if (names.TryGetValue(iri, out var name))
        {
            return name;
        }

        foreach (var (prefix, space) in Prefixes)
        {
            if (
                iri.Length > space.Length
                && iri.StartsWith(space, StringComparison.Ordinal)
                && char.IsAsciiLetter(iri[space.Length])
                && !iri.AsSpan(space.Length).ContainsAnyExcept(NameCharacters)
            )
            {
                name = string.Concat(prefix, ":", iri.AsSpan(space.Length));
                break;
            }
        }

        if (names.Count == 4096)
        {
            names.Clear();
        }

        names[iri] = name;
        return name;
    }
}
