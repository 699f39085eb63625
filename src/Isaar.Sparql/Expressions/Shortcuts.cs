using System.Globalization;
using System.Runtime.CompilerServices;
using System.Text;
using Isaar.Sparql.Index;
using Isaar.Sparql.Syntax;

namespace Isaar.Sparql.Expressions;

/// <summary>Common conditions answered from ids and stored bytes, without making strings.</summary>
internal static class Shortcuts
{
    private delegate bool TextTest(ReadOnlySpan<char> text);

    private delegate bool Utf8Test(ReadOnlySpan<byte> text);

    /// <summary>Whether the expression gives the same value each time for the same row, whatever the graph.</summary>
    public static bool IsPure(Expression expression) =>
        expression switch
        {
            Exists or Call("RAND" or "UUID" or "STRUUID" or "BNODE", _) => false,
            Call call => call.Arguments.All(IsPure),
            Arithmetic chain => chain.Operands.All(IsPure),
            _ => true,
        };

    /// <summary>Years and categories recur, so what an expression of one variable gave for an id is kept.</summary>
    public static Func<int> Remembered(Run run, Expression expression, Func<int> compute)
    {
        if (!run.Optimise || !IsPure(expression) || expression.Variables.Distinct().ToList() is not [var column])
        {
            return compute;
        }

        var row = run.Row;
        var calls = 0;
        var known = new (int Id, int Result)[1];
        return [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        () =>
        {
            var id = row[column];
            if (calls < 256 && ++calls == 256)
            {
                run.Charge(8 << 14);
                known = new (int, int)[1 << 14];
            }

            ref var entry = ref known[(int)(((uint)id * 0x9E3779B1) >> 18) & (known.Length - 1)];
            if (entry.Id != id || id == 0)
            {
                entry = (id, compute());
            }

            return entry.Result;
        };
    }

    public static Func<bool?>? Condition(Run run, Call call)
    {
        var row = run.Row;
        switch (call)
        {
            case ("=" or "!=", [Variable(var column), Constant({ Kind: TermKind.Iri } iri)]):
                var id = run.Id(iri);
                var wanted = call.Name == "=";
                return () => row[column] == 0 ? null : row[column] == id == wanted;
            case ("<" or "<=" or ">" or ">=", [Variable(var column), Constant({ Datatype: Xsd.Integer } limit)])
                when long.TryParse(
                    limit.Value,
                    NumberStyles.AllowLeadingSign,
                    CultureInfo.InvariantCulture,
                    out var bound
                ):
                return IntegerComparison(run, call.Name, column, bound);
            case ("SAMETERM", [Variable(var a), Variable(var b)]):
                return () => row[a] == 0 || row[b] == 0 ? null : row[a] == row[b];
            case ("=" or "!=", [Variable(var a), Variable(var b)]):
                return VariableEquality(run, a, b, call.Name == "=");
            case (
                "=",
                [
                    Call
                    ("LANG", [Variable(var column)]),
                    Constant
                    ({ Kind: TermKind.Literal, Datatype: null, Language: null } tag),
                ]
            ):
                return LanguageEquality(run, column, Encoding.UTF8.GetBytes(tag.Value));
            case (
                "CONTAINS"
                    or "STRSTARTS"
                    or "STRENDS",
                [var text, Constant({ Kind: TermKind.Literal, Datatype: null, Language: null, Value: var part })]
            ):
                return text is Call("LCASE", _)
                    ? Text(run, text, chars => Has(call.Name, chars, part))
                    : StoredText(run, text, Utf8TestOf(call.Name, part));
            case ("REGEX", [var text, Constant(var pattern), .. var rest]) when rest is [] or [Constant]:
                var regex = new Patterns(run).Compile(
                    Value.Of(pattern),
                    rest is [Constant(var flags)] ? Value.Of(flags) : Value.Of("")
                );
                return regex is null ? null : Text(run, text, chars =>
                    {
                        run.CheckTime();
                        return regex.IsMatch(chars);
                    });
            default:
                return null;
        }
    }

    private static Func<bool?> IntegerComparison(Run run, string comparison, int column, long bound)
    {
        var row = run.Row;
        var sign = comparison[0] == '<' ? -1 : 1;
        var orEqual = comparison.Length == 2;
        return [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        () =>
        {
            if (row[column] == 0)
            {
                return null;
            }

            var order = run.TryInteger(row[column], out var number)
                ? number.CompareTo(bound)
                : Value.Compare(run.Value(row[column]), Value.Integer(bound));
            return order is null ? null : order * sign > 0 || (orEqual && order == 0);
        };
    }

    private static Func<bool?> VariableEquality(Run run, int a, int b, bool wanted)
    {
        var row = run.Row;

        // In a join the first side often stays for many rows, so its key is read once.
        var knownIri = 0;
        return () =>
        {
            if (row[a] == 0 || row[b] == 0)
            {
                return null;
            }

            if (row[a] != knownIri && run.Key(row[a])[0] == TermKey.Iri)
            {
                knownIri = row[a];
            }

            var same = row[a] == knownIri ? row[a] == row[b] : Value.Equal(run.Value(row[a]), run.Value(row[b]));
            return wanted ? same : !same;
        };
    }

    private static Func<bool?> LanguageEquality(Run run, int column, byte[] language) =>
        () =>
        {
            var key = run.Row[column] == 0 ? [TermKey.Blank] : run.Key(run.Row[column]);
            return key[0] switch
            {
                TermKey.Iri or TermKey.Blank => null,
                TermKey.Tagged => TermKey.Qualifier(key).SequenceEqual(language),
                _ => language.Length == 0,
            };
        };

    private static bool Has<T>(string function, ReadOnlySpan<T> text, ReadOnlySpan<T> part)
        where T : IEquatable<T> =>
        function switch
        {
            "CONTAINS" => text.IndexOf(part) >= 0,
            "STRSTARTS" => text.StartsWith(part),
            _ => text.EndsWith(part),
        };

    private static Utf8Test Utf8TestOf(string function, string part)
    {
        var encoded = Encoding.UTF8.GetBytes(part);
        return bytes => Has(function, bytes, encoded);
    }

    // Covers ?x and STR(?x).
    private static Func<bool?>? StoredText(Run run, Expression text, Utf8Test test)
    {
        var anyTerm = text is Call("STR", _);
        if ((anyTerm ? ((Call)text).Arguments[0] : text) is not Variable(var column))
        {
            return null;
        }

        return [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        () =>
        {
            var key = run.Row[column] == 0 ? [TermKey.Blank] : run.Key(run.Row[column]);
            var isText = anyTerm ? key[0] != TermKey.Blank : key[0] is TermKey.Plain or TermKey.Tagged;
            return isText ? test(TermKey.Value(key)) : null;
        };
    }

    // Covers the same, also inside LCASE.
    private static Func<bool?>? Text(Run run, Expression text, TextTest test)
    {
        var lower = text is Call("LCASE", _);
        char[] buffer = [];
        return StoredText(run, lower ? ((Call)text).Arguments[0] : text, Test);

        [MethodImpl(MethodImplOptions.AggressiveOptimization)]
        bool Test(ReadOnlySpan<byte> bytes)
        {
            if (buffer.Length < 2 * bytes.Length)
            {
                run.Charge(8L * bytes.Length);
                buffer = new char[4 * bytes.Length];
            }

            if (lower && Ascii.ToLower(bytes, buffer, out var written) == System.Buffers.OperationStatus.Done)
            {
                return test(buffer.AsSpan(0, written));
            }

            ReadOnlySpan<char> chars = buffer.AsSpan(0, Encoding.UTF8.GetChars(bytes, buffer));
            return test(
                lower ? buffer.AsSpan(chars.Length, chars.ToLowerInvariant(buffer.AsSpan(chars.Length))) : chars
            );
        }
    }
}
