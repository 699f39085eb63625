namespace Isaar.Sparql.Expressions;

/// <summary>XPath's arithmetic on dates and durations, extended to years and months.</summary>
internal static class TimeArithmetic
{
    public static Value Calculate(char operation, in Value a, in Value b) =>
        (a.Kind, operation, b.Kind) switch
        {
            (ValueKind.Moment, '-', ValueKind.Moment) => Between(a, b),
            (ValueKind.Moment, '+', ValueKind.Duration) => Shift(a, b, 1),
            (ValueKind.Moment, '-', ValueKind.Duration) => Shift(a, b, -1),
            (ValueKind.Duration, '+', ValueKind.Moment) => Shift(b, a, 1),
            (ValueKind.Duration, '+', ValueKind.Duration) => Sum(a, b, 1),
            (ValueKind.Duration, '-', ValueKind.Duration) => Sum(a, b, -1),
            (ValueKind.Duration, '/', ValueKind.Duration) => Ratio(DurationOf(a), DurationOf(b)),
            (ValueKind.Duration, '*' or '/', _) when b.IsNumber => Scale(a, operation, b),
            (_, '*', ValueKind.Duration) when a.IsNumber => Scale(b, operation, a),
            _ => default,
        };

    public static Duration DurationOf(in Value value) => Duration.Parse(value.Term)!.Value;

    // Two years give a number of years, and not a number of days that nobody knows.
    private static Value Between(in Value later, in Value earlier)
    {
        var end = Moment.Parse(later.Term)!.Value;
        var start = Moment.Parse(earlier.Term)!.Value;
        if (end.Day > 0 && start.Day > 0)
        {
            return Value.Of(new Duration(0, later.Exact - earlier.Exact).ToTerm(Xsd.DayTimeDuration));
        }

        var months = end.Month > 0 && start.Month > 0 ? end.Month - start.Month : 0;
        return Value.Of(new Duration(((end.Year - start.Year) * 12) + months, 0).ToTerm(Xsd.YearMonthDuration));
    }

    private static Value Shift(in Value moment, in Value by, int sign)
    {
        var duration = DurationOf(by);
        var shifted = Moment
            .Parse(moment.Term)!
            .Value.AddMonths(sign * duration.Months)
            .AddSeconds(sign * duration.Seconds);
        return Valid(shifted.ToTerm(moment.Term.Datatype!));
    }

    private static Value Sum(in Value a, in Value b, int sign)
    {
        var first = DurationOf(a);
        var second = DurationOf(b);
        var sum = new Duration(first.Months + (sign * second.Months), first.Seconds + (sign * second.Seconds));

        // No duration can say "a month less a day".
        if (Math.Sign(sum.Months) * Math.Sign(sum.Seconds) < 0)
        {
            return default;
        }

        return Valid(sum.ToTerm(a.Term.Datatype == b.Term.Datatype ? a.Term.Datatype! : Xsd.Duration));
    }

    private static Value Ratio(Duration a, Duration b) =>
        (a, b) switch
        {
            ({ Months: 0 }, { Months: 0, Seconds: not 0 }) => Value.Decimal(a.Seconds / b.Seconds),
            ({ Seconds: 0 }, { Seconds: 0, Months: not 0 }) => Value.Decimal((decimal)a.Months / b.Months),
            _ => default,
        };

    private static Value Scale(in Value value, char operation, in Value number)
    {
        var factor = number.Kind <= ValueKind.Decimal ? number.Exact : (decimal)number.Approximate;
        if (operation == '/' && factor == 0)
        {
            return default;
        }

        decimal Scaled(decimal amount) => operation == '*' ? amount * factor : amount / factor;
        var duration = DurationOf(value);
        var months = (long)Math.Floor(Scaled(duration.Months) + 0.5m);
        return Valid(new Duration(months, Math.Round(Scaled(duration.Seconds), 9)).ToTerm(value.Term.Datatype!));
    }

    // A result that is too large to be read back is an error.
    private static Value Valid(Term term) => Value.Of(term) is { Kind: not ValueKind.Other } value ? value : default;
}
