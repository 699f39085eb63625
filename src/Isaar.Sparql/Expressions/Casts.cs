using System.Globalization;

namespace Isaar.Sparql.Expressions;

/// <summary>The XSD constructor functions.</summary>
internal static class Casts
{
    public static bool Knows(string datatype) =>
        datatype is Xsd.String or Xsd.Boolean or Xsd.Float or Xsd.Double or Xsd.Decimal
        || Value.IsIntegerType(datatype)
        || IsMomentType(datatype)
        || IsDurationType(datatype);

    public static string Plain(decimal number) =>
        number.ToString("0.############################", CultureInfo.InvariantCulture);

    public static Value To(string datatype, Value value)
    {
        if (datatype == Xsd.String)
        {
            return value.Kind == ValueKind.Blank ? default : Value.Of(TextOf(value));
        }

        if (value.Kind == ValueKind.String)
        {
            value = Value.Of(Term.Typed(value.Text.Trim(), datatype));
        }

        return value.Kind switch
        {
            ValueKind.Moment => FromMoment(value, datatype),
            ValueKind.Duration => FromDuration(TimeArithmetic.DurationOf(value), datatype),
            _ when value.IsNumber || value.Kind == ValueKind.Boolean => FromNumber(value, datatype),
            _ => default,
        };
    }

    private static bool IsMomentType(string datatype) =>
        datatype is Xsd.DateTime or Xsd.Date or Xsd.GYearMonth or Xsd.GYear;

    private static bool IsDurationType(string datatype) =>
        datatype is Xsd.Duration or Xsd.DayTimeDuration or Xsd.YearMonthDuration;

    /// <summary>Null for a number beyond a decimal's range.</summary>
    private static decimal? ExactOf(in Value number) =>
        number.Kind switch
        {
            not (ValueKind.Float or ValueKind.Double) => number.Exact,
            _ when !(Math.Abs(number.Approximate) < 7e28) => null,
            ValueKind.Float => (decimal)(float)number.Approximate,
            _ => (decimal)number.Approximate,
        };

    private static string TextOf(in Value value)
    {
        if (value.Kind == ValueKind.Boolean)
        {
            return Value.Of(value.Truth).Text;
        }

        var needsExponent =
            value.Kind is ValueKind.Float or ValueKind.Double
            && Math.Abs(value.Approximate) is not (0 or (>= 1e-6 and < 1e6));
        return value.IsNumber && !needsExponent ? Plain(ExactOf(value)!.Value) : value.Text;
    }

    private static Value FromNumber(in Value value, string datatype)
    {
        switch (datatype)
        {
            case Xsd.Boolean:
                return Value.Of(value.Truth);
            case Xsd.Float or Xsd.Double:
                return Value.Floating(datatype == Xsd.Float ? ValueKind.Float : ValueKind.Double, value.Approximate);
            case Xsd.Decimal when ExactOf(value) is { } number:
                return Value.Decimal(number);
            case var _ when Value.IsIntegerType(datatype) && ExactOf(value) is { } number:
                var integer = Value.Of(Term.Typed(Plain(Math.Truncate(number)), datatype));
                return integer.Kind == ValueKind.Integer ? integer : default;
            default:
                return default;
        }
    }

    private static Value FromMoment(in Value value, string datatype)
    {
        if (value.Term.Datatype == datatype)
        {
            return value;
        }

        var moment = Moment.Parse(value.Term)!.Value;
        if (IsMomentType(datatype))
        {
            return Value.Of(moment.ToTerm(datatype));
        }

        return datatype == Xsd.Integer && value.Term.Datatype == Xsd.GYear ? Value.Integer(moment.Year) : default;
    }

    private static Value FromDuration(Duration duration, string datatype) =>
        datatype switch
        {
            Xsd.Duration => Value.Of(duration.ToTerm(datatype)),
            Xsd.DayTimeDuration => Value.Of((duration with { Months = 0 }).ToTerm(datatype)),
            Xsd.YearMonthDuration => Value.Of((duration with { Seconds = 0 }).ToTerm(datatype)),
            _ => default,
        };
}
