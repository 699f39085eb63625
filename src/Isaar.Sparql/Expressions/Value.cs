using System.Globalization;

namespace Isaar.Sparql.Expressions;

/// <summary>The numeric kinds stand in the order of type promotion.</summary>
internal enum ValueKind : byte
{
    Error,
    Blank,
    Iri,
    Integer,
    Decimal,
    Float,
    Double,
    Boolean,
    Moment,
    Duration,
    String,
    Tagged,

    /// <summary>A literal of an unknown datatype, or one that is not valid for its datatype.</summary>
    Other,
}

/// <summary>A term with its meaning. The default is the error value. A computed number gets its term only when asked.</summary>
internal readonly struct Value(ValueKind kind, Term term, decimal exact = 0, double approximate = 0)
{
    private const NumberStyles Fixed = NumberStyles.AllowLeadingSign | NumberStyles.AllowDecimalPoint;
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    private static readonly Dictionary<string, (decimal Least, decimal Most)> Integers = new (
        string Name,
        decimal Least,
        decimal Most
    )[]
    {
        ("integer", decimal.MinValue, decimal.MaxValue),
        ("long", long.MinValue, long.MaxValue),
        ("int", int.MinValue, int.MaxValue),
        ("short", short.MinValue, short.MaxValue),
        ("byte", sbyte.MinValue, sbyte.MaxValue),
        ("nonNegativeInteger", 0, decimal.MaxValue),
        ("positiveInteger", 1, decimal.MaxValue),
        ("nonPositiveInteger", decimal.MinValue, 0),
        ("negativeInteger", decimal.MinValue, -1),
        ("unsignedLong", 0, ulong.MaxValue),
        ("unsignedInt", 0, uint.MaxValue),
        ("unsignedShort", 0, ushort.MaxValue),
        ("unsignedByte", 0, byte.MaxValue),
    }.ToDictionary(type => Xsd.Namespace + type.Name, type => (type.Least, type.Most));

    public ValueKind Kind => kind;

    /// <summary>An integer or decimal, 0 or 1 for a boolean, a moment's seconds on the time line, or a duration's mean length.</summary>
    public decimal Exact => exact;

    public double Approximate => kind is ValueKind.Float or ValueKind.Double ? approximate : (double)exact;

    public bool IsComputed => term.Kind == TermKind.None;

    public bool IsNumber => kind is >= ValueKind.Integer and <= ValueKind.Double;

    public bool IsText => kind is ValueKind.String or ValueKind.Tagged;

    public bool IsLiteral => kind > ValueKind.Iri;

    public string Text => Term.Value;

    public Term Term =>
        term.Kind != TermKind.None
            ? term
            : kind switch
            {
                ValueKind.Integer => Term.Typed(exact.ToString("0", Invariant), Xsd.Integer),
                ValueKind.Decimal => Term.Typed(
                    exact.ToString("0.0###########################", Invariant),
                    Xsd.Decimal
                ),
                ValueKind.Float => Term.Typed(Scientific(), Xsd.Float),
                ValueKind.Double => Term.Typed(Scientific(), Xsd.Double),
                ValueKind.Boolean => Term.Boolean(exact != 0),
                _ => default,
            };

    /// <summary>The effective boolean value; null is an error.</summary>
    public bool? Truth =>
        kind switch
        {
            ValueKind.Boolean or ValueKind.Integer or ValueKind.Decimal => exact != 0,
            ValueKind.Float or ValueKind.Double => approximate is not (0 or double.NaN),
            ValueKind.String or ValueKind.Tagged => Text.Length > 0,
            ValueKind.Other
                when term.Datatype is Xsd.Boolean or Xsd.Decimal or Xsd.Float or Xsd.Double
                    || Integers.ContainsKey(term.Datatype!) => false,
            _ => null,
        };

    /// <summary>The same for any two values that are equal or are the same term; null for an error, which equals nothing.</summary>
    public int? EqualityHash =>
        kind switch
        {
            ValueKind.Error => null,

            // Numbers may be compared as floats, and .NET gives both zeros one hash.
            _ when IsNumber => ((float)Approximate).GetHashCode(),
            ValueKind.Boolean or ValueKind.Moment or ValueKind.Duration => exact.GetHashCode(),
            _ => Term.GetHashCode(),
        };

    private bool HasZone => approximate != 0;

    public static bool IsIntegerType(string datatype) => Integers.ContainsKey(datatype);

    public static Value Of(bool? truth) =>
        truth is { } known ? new(ValueKind.Boolean, default, known ? 1 : 0) : default;

    public static Value Of(string text, string? language = null) => Of(Term.Literal(text, language));

    public static Value Integer(decimal number) => new(ValueKind.Integer, default, number);

    public static Value Decimal(decimal number) => new(ValueKind.Decimal, default, number);

    public static Value Floating(ValueKind kind, double number) =>
        new(kind, default, 0, kind == ValueKind.Float ? (float)number : number);

    public static Value Of(in Term term)
    {
        if (term.Datatype is not { } datatype)
        {
            return term.Kind switch
            {
                TermKind.None => default,
                TermKind.Iri => new(ValueKind.Iri, term),
                TermKind.Blank => new(ValueKind.Blank, term),
                _ => new(term.Language is null ? ValueKind.String : ValueKind.Tagged, term),
            };
        }

        var text = term.Value;
        return datatype switch
        {
            Xsd.Boolean when text is "true" or "1" or "false" or "0" => new(
                ValueKind.Boolean,
                term,
                text is "true" or "1" ? 1 : 0
            ),
            Xsd.Decimal when decimal.TryParse(text, Fixed, Invariant, out var number) => new(
                ValueKind.Decimal,
                term,
                number
            ),
            Xsd.Double when ParseFloating(text) is { } number => new(ValueKind.Double, term, 0, number),
            Xsd.Float when ParseFloating(text) is { } number => new(ValueKind.Float, term, 0, (float)number),
            Xsd.DateTime or Xsd.Date or Xsd.GYearMonth or Xsd.GYear when Moment.Parse(term) is { } moment => new(
                ValueKind.Moment,
                term,
                moment.Seconds,
                moment.Zone.Length
            ),
            Xsd.Duration or Xsd.DayTimeDuration or Xsd.YearMonthDuration when Duration.Parse(term) is { } duration =>
                new(ValueKind.Duration, term, duration.MeanSeconds),
            _ when Integers.TryGetValue(datatype, out var range)
                    && decimal.TryParse(text, NumberStyles.AllowLeadingSign, Invariant, out var number)
                    && number >= range.Least
                    && number <= range.Most => new(ValueKind.Integer, term, number),
            _ => new(ValueKind.Other, term),
        };
    }

    public static bool? Equal(in Value a, in Value b)
    {
        if (a.Kind == ValueKind.Error || b.Kind == ValueKind.Error)
        {
            return null;
        }

        if (
            (a.IsNumber && b.IsNumber)
            || (
                a.Kind == b.Kind
                && (a.Kind == ValueKind.Boolean || (a.Kind == ValueKind.Moment && a.Term.Datatype == b.Term.Datatype))
            )
        )
        {
            return Compare(a, b) is { } order ? order == 0 : null;
        }

        if (a.Kind == ValueKind.Duration && b.Kind == ValueKind.Duration)
        {
            return TimeArithmetic.DurationOf(a) == TimeArithmetic.DurationOf(b);
        }

        if (a.Term == b.Term)
        {
            return true;
        }

        // Nothing is known of an unknown literal's value, except that it is no string with a language.
        var untagged = a.IsLiteral && b.IsLiteral && a.Kind != ValueKind.Tagged && b.Kind != ValueKind.Tagged;
        return untagged && (a.Kind == ValueKind.Other || b.Kind == ValueKind.Other) ? null : false;
    }

    /// <summary>The sign of a minus b; NaN if either is NaN; null if they cannot be compared. Years, months and days compare by their first instant.</summary>
    public static double? Compare(in Value a, in Value b)
    {
        if (a.IsNumber && b.IsNumber)
        {
            var wider = a.Kind > b.Kind ? a.Kind : b.Kind;
            if (wider <= ValueKind.Decimal)
            {
                return a.Exact.CompareTo(b.Exact);
            }

            var (x, y) =
                wider == ValueKind.Float
                    ? ((float)a.Approximate, (float)b.Approximate)
                    : (a.Approximate, b.Approximate);
            return x == y ? 0 : x - y;
        }

        return a.Kind != b.Kind
            ? null
            : a.Kind switch
            {
                ValueKind.Moment when a.HasZone != b.HasZone && Math.Abs(a.Exact - b.Exact) <= 14 * 3600 => null,
                ValueKind.Moment or ValueKind.Boolean => a.Exact.CompareTo(b.Exact),
                ValueKind.Duration => Duration.Compare(TimeArithmetic.DurationOf(a), TimeArithmetic.DurationOf(b)),
                ValueKind.String => CompareCodePoints(a.Text, b.Text),
                ValueKind.Tagged when a.Term.Language == b.Term.Language => CompareCodePoints(a.Text, b.Text),
                _ => null,
            };
    }

    public static Value Calculate(char operation, in Value a, in Value b)
    {
        try
        {
            return a.IsNumber && b.IsNumber
                ? CalculateNumbers(operation, a, b)
                : TimeArithmetic.Calculate(operation, a, b);
        }
        catch (OverflowException)
        {
            return default;
        }
    }

    private static Value CalculateNumbers(char operation, in Value a, in Value b)
    {
        var wider = a.Kind > b.Kind ? a.Kind : b.Kind;
        if (wider >= ValueKind.Float)
        {
            return Floating(wider, Apply(operation, a.Approximate, b.Approximate));
        }

        if (operation == '/' && b.Exact == 0)
        {
            return default;
        }

        return new(operation == '/' ? ValueKind.Decimal : wider, default, Apply(operation, a.Exact, b.Exact));
    }

    private static T Apply<T>(char operation, T x, T y)
        where T : System.Numerics.INumber<T> =>
        operation switch
        {
            '+' => x + y,
            '-' => x - y,
            '*' => x * y,
            _ => x / y,
        };

    private static int CompareCodePoints(string a, string b)
    {
        static int Rank(char c) => char.IsSurrogate(c) ? c + 0x10000 : c;
        var same = a.AsSpan().CommonPrefixLength(b);
        return same == a.Length || same == b.Length ? a.Length - b.Length : Rank(a[same]) - Rank(b[same]);
    }

    private static double? ParseFloating(string text) =>
        text switch
        {
            "INF" or "+INF" => double.PositiveInfinity,
            "-INF" => double.NegativeInfinity,
            "NaN" => double.NaN,
            [.., (>= '0' and <= '9') or '.']
                when double.TryParse(text, Fixed | NumberStyles.AllowExponent, Invariant, out var number) => number,
            _ => null,
        };

    /// <summary>The canonical form of a float or double, with the fewest digits that give it back.</summary>
    private string Scientific()
    {
        if (!double.IsFinite(approximate))
        {
            return approximate switch
            {
                > 0 => "INF",
                < 0 => "-INF",
                _ => "NaN",
            };
        }

        for (var digits = 1; ; digits++)
        {
            var text = approximate.ToString("E" + digits.ToString(Invariant), Invariant);
            var back = double.Parse(text, Invariant);
            if ((kind == ValueKind.Float ? (float)back : back) == approximate)
            {
                var parts = text.Split('E');
                return parts[0] + "E" + int.Parse(parts[1], Invariant).ToString(Invariant);
            }
        }
    }
}
