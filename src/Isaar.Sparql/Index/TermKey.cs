using System.Runtime.CompilerServices;
using System.Text;

namespace Isaar.Sparql.Index;

/// <summary>A term as the dictionary stores it: a tag, for some tags a qualifier and a zero, then the value in UTF-8.</summary>
internal static class TermKey
{
    public const byte Iri = (byte)'<';
    public const byte Blank = (byte)'_';
    public const byte Plain = (byte)'"';
    public const byte Tagged = (byte)'@';
    public const byte Typed = (byte)'^';

    public static ReadOnlySpan<byte> Encode(in Term term, ref byte[] buffer)
    {
        var qualifier = term.Language ?? term.Datatype;
        var most = 2 + (3 * (term.Value.Length + (qualifier?.Length ?? 0)));
        if (buffer.Length < most)
        {
            buffer = new byte[Math.Max(most, 256)];
        }

        buffer[0] = term switch
        {
            { Kind: TermKind.Iri } => Iri,
            { Kind: TermKind.Blank } => Blank,
            { Language: not null } => Tagged,
            { Datatype: not null } => Typed,
            _ => Plain,
        };
        var length = 1;
        if (qualifier is not null)
        {
            length += Encoding.UTF8.GetBytes(qualifier, buffer.AsSpan(length));
            buffer[length++] = 0;
        }

        return buffer.AsSpan(0, length + Encoding.UTF8.GetBytes(term.Value, buffer.AsSpan(length)));
    }

    public static ReadOnlySpan<byte> Value(ReadOnlySpan<byte> key) =>
        key[0] is Tagged or Typed ? key[(key.IndexOf((byte)0) + 1)..] : key[1..];

    public static ReadOnlySpan<byte> Qualifier(ReadOnlySpan<byte> key) => key[1..key.IndexOf((byte)0)];

    /// <summary>Reads an xsd:integer without making a string.</summary>
    [MethodImpl(MethodImplOptions.AggressiveOptimization)]
    public static bool TryInteger(ReadOnlySpan<byte> key, out long number)
    {
        var start = "^http://www.w3.org/2001/XMLSchema#integer\0"u8;
        number = 0;
        return key.StartsWith(start)
            && System.Buffers.Text.Utf8Parser.TryParse(key[start.Length..], out number, out var used)
            && used == key.Length - start.Length;
    }

    public static Term Decode(ReadOnlySpan<byte> key)
    {
        var value = Encoding.UTF8.GetString(Value(key));
        return key[0] switch
        {
            Iri => Term.Iri(value),
            Blank => Term.Blank(value),
            Plain => Term.Literal(value),
            Tagged => Term.Literal(value, Shared(Qualifier(key))),
            _ => Term.Typed(value, Shared(Qualifier(key))),
        };
    }

    private static readonly string?[] Qualifiers = new string?[64];

    // A graph has few languages and datatypes, so one string serves all their literals.
    private static string Shared(ReadOnlySpan<byte> bytes)
    {
        ref var slot = ref Qualifiers[bytes.IsEmpty ? 0 : ((bytes.Length * 7) + bytes[^1] + (bytes[0] * 3)) & 63];
        var known = slot;
        if (known is null || !Ascii.Equals(bytes, known))
        {
            known = Encoding.UTF8.GetString(bytes);
            slot = known;
        }

        return known;
    }
}

/// <summary>Lets a dictionary of stored keys be searched with a span.</summary>
internal sealed class TermKeyComparer
    : IEqualityComparer<byte[]>,
        IAlternateEqualityComparer<ReadOnlySpan<byte>, byte[]>
{
    public static TermKeyComparer Instance { get; } = new();

    public bool Equals(byte[]? x, byte[]? y) => x.AsSpan().SequenceEqual(y);

    public bool Equals(ReadOnlySpan<byte> alternate, byte[] other) => alternate.SequenceEqual(other);

    public int GetHashCode(byte[] obj) => GetHashCode(obj.AsSpan());

    public int GetHashCode(ReadOnlySpan<byte> alternate)
    {
        var hash = default(HashCode);
        hash.AddBytes(alternate);
        return hash.ToHashCode();
    }

    public byte[] Create(ReadOnlySpan<byte> alternate) => alternate.ToArray();
}
