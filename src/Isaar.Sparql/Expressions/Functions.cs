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
            "SECONDS" => Part(m => Value.Of(Term.Typed(Plain(m.Second), Xsd.Decimal))),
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
            _ when name.StartsWith(Xsd.Namespace, StringComparison.Ordinal) => a =>
                a.Length == 1 ? Cast(a[0], name) : default,
            _ => null,
        };

    private static bool AreStrings(Value[] values) => Array.TrueForAll(values, value => value.Kind == ValueKind.String);

    private static Value Like(in Value model, string text) => Value.Of(text, model.Term.Language);

    private static string Plain(decimal number) =>
        number.ToString("0.############################", CultureInfo.InvariantCulture);

    private static int Length(string text) =>
        text.AsSpan().ContainsAnyInRange('\uDC00', '\uDFFF')
            ? text.Length - text.Count(char.IsLowSurrogate)
            : text.Length;

    private static Func<Value[], Value> Numeric(Func<decimal, decimal> exact, Func<double, double> floating) =>
        a =>
            a[0].Kind switch
            {
                ValueKind.Integer => Value.Integer(exact(a[0].Exact)),
                ValueKind.Decimal => Value.Of(Term.Typed(Plain(exact(a[0].Exact)), Xsd.Decimal)),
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

    private static Value Cast(Value value, string datatype)
    {
        var countable = value.IsNumber || value.Kind == ValueKind.Boolean;
        var floating = value.Kind is ValueKind.Float or ValueKind.Double;
        decimal? exact =
            !floating ? value.Exact
            : Math.Abs(value.Approximate) < 7e28
                ? (value.Kind == ValueKind.Float ? (decimal)(float)value.Approximate : (decimal)value.Approximate)
            : null;
        switch (datatype)
        {
            case Xsd.String:
                return value.Kind == ValueKind.Blank
                    ? default
                    : Value.Of(
                        value.Kind == ValueKind.Boolean ? Value.Of(value.Truth).Text
                        : value.IsNumber
                        && exact is { } plain
                        && (!floating || Math.Abs(value.Approximate) is 0 or (>= 1e-6 and < 1e6))
                            ? Plain(plain)
                        : value.Text
                    );
            case var _ when value.Kind == ValueKind.String:
                var parsed = Value.Of(Term.Typed(value.Text.Trim(), datatype));
                return parsed.Kind == ValueKind.Other ? default
                    : parsed.Kind == ValueKind.Moment ? parsed
                    : Cast(parsed, datatype);
            case Xsd.Boolean:
                return countable ? Value.Of(value.Truth) : default;
            case Xsd.Float or Xsd.Double:
                return countable
                    ? Value.Floating(datatype == Xsd.Float ? ValueKind.Float : ValueKind.Double, value.Approximate)
                    : default;
            case Xsd.Decimal:
                return countable && exact is { } number ? Value.Decimal(number) : default;
            case Xsd.DateTime or Xsd.Date or Xsd.GYearMonth or Xsd.GYear:
                return value.Kind == ValueKind.Moment ? CastMoment(value, datatype) : default;
            case Xsd.Integer when value.Kind == ValueKind.Moment && value.Term.Datatype == Xsd.GYear:
                return Value.Integer(Moment.Parse(value.Term)!.Value.Year);
            default:
                return
                    countable
                    && exact is { } whole
                    && Value.Of(Term.Typed(Plain(Math.Truncate(whole)), datatype))
                        is { Kind: ValueKind.Integer } integer
                    ? integer
                    : default;
        }
    }

    private static Value CastMoment(Value value, string datatype)
    {
        var m = Moment.Parse(value.Term)!.Value;
        var full = string.Create(
            CultureInfo.InvariantCulture,
            $"{m.Year:0000}-{Math.Max(m.Month, 1):00}-{Math.Max(m.Day, 1):00}T00:00:00"
        );
        var cut = datatype switch
        {
            Xsd.GYear => 15,
            Xsd.GYearMonth => 12,
            Xsd.Date => 9,
            _ => 0,
        };
        return value.Term.Datatype == datatype ? value : Value.Of(Term.Typed(full[..^cut] + m.Zone, datatype));
    }

    [GeneratedRegex(@"^[a-zA-Z]+(?:-[a-zA-Z0-9]+)*\z")]
    private static partial Regex LanguageTag();
}
