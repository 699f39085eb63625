using System.Globalization;
using System.Xml;
using Microsoft.OData.Edm;
using Kind = Microsoft.OData.Edm.EdmPrimitiveTypeKind;

// The parser gives dates and times of day as these two types, although its next version will not.
#pragma warning disable CS0618

namespace Isaar.Api.OData.Querying;

/// <summary>
/// OData's primitive values as SQLite holds them. A truth value is 0 or 1. A moment or date is milliseconds since 1970
/// in UTC, and a duration or time of day is milliseconds too, so that comparing and adding need no conversion.
/// </summary>
internal static class Primitives
{
    private static readonly CultureInfo Invariant = CultureInfo.InvariantCulture;

    public static bool IsInteger(this Kind kind) =>
        kind is Kind.Byte or Kind.SByte or Kind.Int16 or Kind.Int32 or Kind.Int64;

    public static bool IsNumber(this Kind kind) =>
        kind.IsInteger() || kind is Kind.Decimal or Kind.Single or Kind.Double;

    public static bool IsMoment(this Kind kind) => kind is Kind.Date or Kind.DateTimeOffset;

    /// <summary>A literal as an argument of a statement.</summary>
    public static object? ToSql(object? literal) =>
        literal switch
        {
            float.NaN or double.NaN => throw Refusal.Unsupported("NaN"),
            null or string or long or double => literal,
            bool flag => flag ? 1L : 0L,
            int or short or byte or sbyte => Convert.ToInt64(literal, Invariant),
            // Through its digits, 19.2 stays 19.2 and does not gain the error of single precision.
            float or decimal => double.Parse(Convert.ToString(literal, Invariant)!, Invariant),
            DateTimeOffset moment => ToSql(moment - DateTimeOffset.UnixEpoch),
            Date date => ToSql(new DateTimeOffset(date.Year, date.Month, date.Day, 0, 0, 0, TimeSpan.Zero)),
            TimeOfDay time => ToSql(new TimeSpan(time.Ticks)),
            TimeSpan { Ticks: var ticks } when ticks % TimeSpan.TicksPerMillisecond == 0 => ticks
                / TimeSpan.TicksPerMillisecond,
            TimeSpan duration => duration.TotalMilliseconds,
            _ => throw Refusal.Unsupported(Convert.ToString(literal as IFormattable, Invariant) ?? "binary, geo"),
        };

    /// <summary>The literal that a text spells; null if it spells none of that type.</summary>
    public static object? Parse(Kind kind, string text)
    {
        try
        {
            return kind switch
            {
                Kind.String => text,
                Kind.Boolean => bool.Parse(text),
                Kind.DateTimeOffset => DateTimeOffset.ParseExact(
                    text,
                    ["yyyy-MM-dd'T'HH:mmK", "yyyy-MM-dd'T'HH:mm:ss.FFFFFFFK", "yyyy-MM-dd"],
                    Invariant,
                    DateTimeStyles.AssumeUniversal
                ),
                Kind.Date => (Date)DateTime.ParseExact(text, "yyyy-MM-dd", Invariant),
                Kind.TimeOfDay => TimeOfDay.Parse(text, Invariant),
                Kind.Duration => XmlConvert.ToTimeSpan(text),
                _ when kind.IsInteger() => long.Parse(text, NumberStyles.AllowLeadingSign, Invariant),
                _ when kind.IsNumber() => (double)decimal.Parse(text, NumberStyles.Float, Invariant),
                _ => null,
            };
        }
        catch (Exception e) when (e is FormatException or OverflowException)
        {
            return null;
        }
    }

    /// <summary>A value as the standard spells it; null for a moment or duration that arithmetic took out of range.</summary>
    public static string? Text(Kind kind, object value)
    {
        try
        {
            return kind switch
            {
                Kind.Boolean => value is 1L ? "true" : "false",
                Kind.DateTimeOffset => Moment(value).ToString("yyyy-MM-dd'T'HH:mm:ss.FFFFFFF'Z'", Invariant),
                Kind.Date => Moment(value).ToString("yyyy-MM-dd", Invariant),
                Kind.TimeOfDay => Moment(value).ToString("HH:mm:ss.FFFFFFF", Invariant),
                Kind.Duration => XmlConvert.ToString(Duration(value)),
                _ when value is double number => XmlConvert.ToString(number),
                _ => Convert.ToString(value, Invariant),
            };
        }
        catch (Exception e) when (e is ArgumentOutOfRangeException or OverflowException)
        {
            return null;
        }
    }

    /// <summary>The <c>cast</c> function: null where the value does not fit the type.</summary>
    public static object? Cast(object value, Kind from, Kind to)
    {
        if (to == Kind.String)
        {
            return Text(from, value);
        }

        if (from == Kind.String)
        {
            var parsed = ToSql(Parse(to, (string)value));
            return parsed is null ? null : Cast(parsed, to, to);
        }

        if (from.IsNumber() && to.IsNumber())
        {
            return Number(value, to);
        }

        if (from == Kind.DateTimeOffset && to == Kind.Date && Text(to, value) is { } day)
        {
            return ToSql(Parse(to, day));
        }

        return from == to || (from.IsMoment() && to.IsMoment()) ? value : null;
    }

    private static object? Number(object value, Kind to)
    {
        var number = Convert.ToDouble(value, Invariant);
        if (!to.IsInteger())
        {
            return number;
        }

        var whole = Math.Round(number, MidpointRounding.AwayFromZero);
        var fits = to switch
        {
            Kind.Byte => whole is >= byte.MinValue and <= byte.MaxValue,
            Kind.SByte => whole is >= sbyte.MinValue and <= sbyte.MaxValue,
            Kind.Int16 => whole is >= short.MinValue and <= short.MaxValue,
            Kind.Int32 => whole is >= int.MinValue and <= int.MaxValue,
            _ => whole is >= long.MinValue and <= long.MaxValue,
        };
        return fits ? value as long? ?? (long)whole : null;
    }

    private static TimeSpan Duration(object value) =>
        value is long whole ? TimeSpan.FromMilliseconds(whole) : TimeSpan.FromMilliseconds((double)value);

    private static DateTimeOffset Moment(object value) => DateTimeOffset.UnixEpoch + Duration(value);
}
