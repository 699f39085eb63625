using Isaar.Graph.Dates;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Marc;

/// <summary>The dates of a MARC 21 authority record.</summary>
internal sealed class MarcDates(TrackedFields fields, string? language)
{
    // The Gemeinsame Normdatei writes its dates the German way, whatever language a record names.
    private const string German = "de";

    /// <summary>The most exact dates of life or existence that can be read, and failing those, the dates of activity.</summary>
    public (List<ArchivalDate> Dates, bool OfActivity) Existence(MarcField heading, EntityType type)
    {
        var isBody = type == EntityType.CorporateBody;
        var general = Gnd(code => code is not ("datx" or "datw" or "datz"));

        // The GND gives bare years in the heading and in one field, and says in another that they are approximate.
        var approximate = general.FindAll(date => date.Start?.Approximate == true || date.End?.Approximate == true);
        var qualified = approximate.FindAll(date => general.Exists(other => other != date && SameYears(date, other)));
        general.RemoveAll(date => !qualified.Contains(date) && qualified.Exists(other => SameYears(date, other)));
        var worded = heading.Tag == "110" ? null : heading.First("d")?.Trim('(', ')', ':', ';', ',', '.', ' ');
        List<ArchivalDate>[] lives =
        [
            Exact(Gnd(code => code == "datx"), general),
            qualified,
            Coded("fq", "gr", isBody),
            worded is null ? [] : [DateReader.Read(worded, language)],
            general,
        ];
        List<ArchivalDate>[] activities =
        [
            Coded("s", "t", isBody),
            Gnd(code => code == "datz"),
            Gnd(code => code == "datw"),
        ];
        if (Array.Find(lives, IsReadable) is { } life)
        {
            return (life, false);
        }

        // 046 $s and $t are a person's years of activity, but were long used for a body's whole existence.
        if (Array.Find(activities, IsReadable) is { } active)
        {
            return (active, type == EntityType.Person || active != activities[0]);
        }

        return (lives.Concat(activities).FirstOrDefault(dates => dates.Count > 0, []), false);
    }

    /// <summary>When a place, an occupation or a relation held: <c>$s</c> and <c>$t</c>, or the GND's <c>$9 Z:</c>.</summary>
    public ValueList<ArchivalDate> PeriodOf(MarcField field) =>
        [
            .. SourceDates.Span(null, Iso(field.First("s")), Iso(field.First("t")), language),
            .. GndCodes
                .Local(field, "Z:")
                .SelectMany(text =>
                    text.Split(';', StringSplitOptions.TrimEntries | StringSplitOptions.RemoveEmptyEntries)
                )
                .Select(text => DateReader.Read(text, German)),
        ];

    private static bool IsReadable(List<ArchivalDate> dates) =>
        dates.Exists(date => date.Period is { Start.IsKnown: true } or { End.IsKnown: true });

    private static bool SameYears(ArchivalDate one, ArchivalDate other) =>
        Years(one.Text).SequenceEqual(Years(other.Text));

    private static IEnumerable<char> Years(string wording) => wording.Where(char.IsAsciiDigit);

    private static string? Iso(string? date) => date is null ? null : MarcField.IsoDate(date);

    // Exact dates often give the day of one end only, and leave the year of the other to the general ones.
    private static List<ArchivalDate> Exact(List<ArchivalDate> exact, List<ArchivalDate> general)
    {
        if (exact is not [{ Period: { } days } day] || general is not [{ Period: { } years } year])
        {
            return exact;
        }

        var lacksStart = !days.Start.IsKnown && years.Start.IsKnown;
        var lacksEnd = !days.End.IsKnown && years.End.IsKnown;
        if (!lacksStart && !lacksEnd)
        {
            return days.Start == days.End && years.Start != years.End ? general : exact;
        }

        var start = (lacksStart ? year : day).Text.Split('-')[0];
        var end = (lacksEnd ? year : day).Text.Split('-')[^1];
        return [DateReader.Read($"{start}-{end}", German)];
    }

    private List<ArchivalDate> Gnd(Func<string?, bool> isWanted) =>
        [
            .. fields
                .Tagged("548", "a4wi")
                .Where(field => isWanted(GndCodes.Of(field)))
                .SelectMany(field => field.All("a"))
                .Select(text => DateReader.Read(text, German)),
        ];

    private List<ArchivalDate> Coded(string start, string end, bool mayGoOn) =>
        [
            .. SourceDates.Span(
                null,
                Iso(fields.Values("046", start).FirstOrDefault()),
                Iso(fields.Values("046", end).FirstOrDefault()),
                language,
                mayGoOn
            ),
        ];
}
