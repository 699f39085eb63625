using System.Globalization;
using System.Security.Cryptography;
using System.Text;
using System.Text.RegularExpressions;

namespace Isaar.Sparql.Expressions;

/// <summary>The functions whose result depends on their arguments' values alone. No argument is an error.</summary>
internal static partial class Functions
{
    public static Func<Value[], Value>? Find(string name) =>
        name switch
        {
            "+" => a => a[0].IsNumber ? a[0] : default,
            "-" => a => Value.Calculate('*', a[0], Value.Integer(-1)),
            "STR" => a => a[0].Kind == ValueKind.Blank ? default : Value.Of(a[0].Text),
            "LANG" => a => a[0].IsLiteral ? Value.Of(a[0].Term.Language ?? "") : default,
            "DATATYPE" => a =>
                a[0].IsLiteral
                    ? Value.Of(
                        Term.Iri(
                            a[0].Term.Datatype ?? (a[0].Kind == ValueKind.Tagged ? RdfSyntax.LangString : Xsd.String)
                        )
                    )
                    : default,
            "SAMETERM" => a => Value.Of(a[0].Term == a[1].Term),
            "ISIRI" or "ISURI" => a => Value.Of(a[0].Kind == ValueKind.Iri),
            "ISBLANK" => a => Value.Of(a[0].Kind == ValueKind.Blank),
            "ISLITERAL" => a => Value.Of(a[0].IsLiteral),
            "ISNUMERIC" => a => Value.Of(a[0].IsNumber),
            "STRDT" => a =>
                a[0].Kind == ValueKind.String && a[1].Kind == ValueKind.Iri
                    ? Value.Of(Term.Typed(a[0].Text, Escaping.LegalIri(a[1].Text)))
                    : default,
            "STRLANG" => a =>
                AreStrings(a) && LanguageTag().IsMatch(a[1].Text) ? Value.Of(a[0].Text, a[1].Text) : default,
            "LANGMATCHES" => a =>
                AreStrings(a)
                    ? Value.Of(
                        a[1].Text == "*"
                            ? a[0].Text.Length > 0
                            : (a[0].Text + "-").StartsWith(a[1].Text + "-", StringComparison.OrdinalIgnoreCase)
                    )
                    : default,
            "ABS" => Numeric(Math.Abs, Math.Abs),
            "CEIL" => Numeric(Math.Ceiling, Math.Ceiling),
            "FLOOR" => Numeric(Math.Floor, Math.Floor),
            "ROUND" => Numeric(
                x => x - Math.Floor(x) >= 0.5m ? Math.Ceiling(x) : Math.Floor(x),
                x => x - Math.Floor(x) >= 0.5 ? Math.Ceiling(x) : Math.Floor(x)
            ),
            "STRLEN" => a => a[0].IsText ? Value.Integer(Length(a[0].Text)) : default,
            "SUBSTR" => Substring,
            "UCASE" => a => a[0].IsText ? Like(a[0], a[0].Text.ToUpperInvariant()) : default,
            "LCASE" => a => a[0].IsText ? Like(a[0], a[0].Text.ToLowerInvariant()) : default,
            "ENCODE_FOR_URI" => a => a[0].IsText ? Value.Of(Uri.EscapeDataString(a[0].Text)) : default,
            "CONTAINS" => Search((text, part) => Value.Of(text.Text.Contains(part, StringComparison.Ordinal))),
            "STRSTARTS" => Search((text, part) => Value.Of(text.Text.StartsWith(part, StringComparison.Ordinal))),
            "STRENDS" => Search((text, part) => Value.Of(text.Text.EndsWith(part, StringComparison.Ordinal))),
            "STRBEFORE" => Search(
                (text, part) =>
                    text.Text.IndexOf(part, StringComparison.Ordinal) is >= 0 and var at
                        ? Like(text, text.Text[..at])
                        : Value.Of("")
            ),
            "STRAFTER" => Search(
                (text, part) =>
                    text.Text.IndexOf(part, StringComparison.Ordinal) is >= 0 and var at
                        ? Like(text, text.Text[(at + part.Length)..])
                        : Value.Of("")
            ),
            "CONCAT" => a =>
                a.All(v => v.IsText)
                    ? Value.Of(
                        string.Concat(a.Select(v => v.Text)),
                        a.Length > 0 && a.All(v => v.Term.Language == a[0].Term.Language) ? a[0].Term.Language : null
                    )
                    : default,
            "YEAR" => Part(m => Value.Integer(m.Year)),
            "MONTH" => Part(m => m.Month > 0 ? Value.Integer(m.Month) : default),
            "DAY" => Part(m => m.Day > 0 ? Value.Integer(m.Day) : default),
            "HOURS" => Part(m => Value.Integer(m.Hour)),
            "MINUTES" => Part(m => Value.Integer(m.Minute)),
            "SECONDS" => Part(m => Value.Of(Term.Typed(Casts.Plain(m.Second), Xsd.Decimal))),
            "TZ" => Part(m => Value.Of(m.Zone)),
            "TIMEZONE" => Part(m =>
                m.Zone.Length > 0
                    ? Value.Of(
                        Term.Typed(
                            System.Xml.XmlConvert.ToString(TimeSpan.FromMinutes(m.ZoneMinutes)),
                            Xsd.DayTimeDuration
                        )
                    )
                    : default
            ),
            "MD5" or "SHA1" or "SHA256" or "SHA384" or "SHA512" => a =>
                AreStrings(a)
                    ? Value.Of(
                        Convert.ToHexStringLower(
                            CryptographicOperations.HashData(new(name), Encoding.UTF8.GetBytes(a[0].Text))
                        )
                    )
                    : default,
            "RAND" => _ => Value.Floating(ValueKind.Double, Random.Shared.NextDouble()),
            "UUID" => _ => Value.Of(Term.Iri($"urn:uuid:{Guid.NewGuid()}")),
            "STRUUID" => _ => Value.Of(Guid.NewGuid().ToString()),
            _ when Casts.Knows(name) => a => a.Length == 1 ? Casts.To(name, a[0]) : default,
            _ => null,
        };

    private static bool AreStrings(Value[] values) => Array.TrueForAll(values, value => value.Kind == ValueKind.String);

    private static Value Like(in Value model, string text) => Value.Of(text, model.Term.Language);

    private static int Length(string text) =>
        text.AsSpan().ContainsAnyInRange('\uDC00', '\uDFFF')
            ? text.Length - text.Count(char.IsLowSurrogate)
            : text.Length;

    private static Func<Value[], Value> Numeric(Func<decimal, decimal> exact, Func<double, double> floating) =>
        a =>
            a[0].Kind switch
            {
                ValueKind.Integer => Value.Integer(exact(a[0].Exact)),
                ValueKind.Decimal => Value.Of(Term.Typed(Casts.Plain(exact(a[0].Exact)), Xsd.Decimal)),
                ValueKind.Float or ValueKind.Double => Value.Floating(a[0].Kind, floating(a[0].Approximate)),
                _ => default,
            };

    private static Func<Value[], Value> Search(Func<Value, string, Value> search) =>
        a =>
            a[0].IsText
            && (
                a[1].Kind == ValueKind.String
                || (a[1].Kind == ValueKind.Tagged && a[0].Term.Language == a[1].Term.Language)
            )
                ? search(a[0], a[1].Text)
                : default;

    private static Func<Value[], Value> Part(Func<Moment, Value> part) =>
        a => a[0].Kind == ValueKind.Moment ? part(Moment.Parse(a[0].Term)!.Value) : default;

    private static Value Substring(Value[] a)
    {
        if (!a[0].IsText || !a[1].IsNumber || !a[^1].IsNumber)
        {
            return default;
        }

        var text = a[0].Text;
        var from = Math.Floor(a[1].Approximate + 0.5);
        var to = a.Length > 2 ? from + Math.Floor(a[2].Approximate + 0.5) : double.PositiveInfinity;
        int Offset(double position)
        {
            var at = 0;
            for (var passed = 1; passed < position && at < text.Length; passed++)
            {
                at += char.IsSurrogatePair(text, at) ? 2 : 1;
            }

            return at;
        }

        return Like(a[0], to > from ? text[Offset(from)..Offset(to)] : "");
    }

    [GeneratedRegex(@"^[a-zA-Z]+(?:-[a-zA-Z0-9]+)*\z")]
    private static partial Regex LanguageTag();
}
