using Isaar.Api.Http;
using Isaar.Graph.Common;
using Isaar.Graph.Dates;

namespace Isaar.Api.Dates;

internal static class DateRoutes
{
    public static void MapDates(this IEndpointRouteBuilder routes) =>
        routes
            .MapGet("/api/dates", (string? text, string? lang) =>
            {
                if (string.IsNullOrWhiteSpace(text))
                {
                    throw new ProblemException(400, new Message("date-not-given"));
                }

                var date = DateReader.Read(text, lang);
                var (earliest, latest) = DateWriter.Bounds(date);
                return new DateReading(date.Text, date.Edtf, earliest, latest, DateWriter.Flags(date));
            })
            .WithSummary("How a typed date is read");
}

/// <summary>A bound is a day, <c>..</c> if open or <c>?</c> if unknown. An unreadable date has none, and the flag <c>invalid</c>.</summary>
internal sealed record DateReading(string Text, string? Edtf, string? Earliest, string? Latest, string[] Flags);
