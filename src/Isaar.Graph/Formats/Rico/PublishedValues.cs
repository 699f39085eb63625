using System.Globalization;
using Isaar.Graph.Dates;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Rico;

/// <summary>Reads back the values that recur in Isaar's own RDF.</summary>
internal static class PublishedValues
{
    /// <summary>The parts of a description, which are numbered in their IRIs, in the record's order.</summary>
    public static IEnumerable<RdfThing> Parts(this RdfThing thing, string property) =>
        thing.Things(property).OrderBy(part => part.Iri?.Length).ThenBy(part => part.Iri, StringComparer.Ordinal);

    /// <summary>Inner spaces stay, as they are part of some identifiers.</summary>
    public static string? Text(this RdfThing thing, string property) =>
        thing
            .All(property)
            .Select(value => Eac.EacXml.Clean(value.Literal?.Value ?? "").Trim())
            .FirstOrDefault(text => text.Length > 0);

    public static bool Flag(this RdfThing thing, string property) => thing.Text(property) == "true";

    public static ValueList<Prose> Prose(this RdfThing thing, string property) =>
        [.. RicoValues.ProseOf(thing.All(property), null)];

    public static Prose? Note(this RdfThing thing) => RicoRelations.NoteOf(thing, null);

    public static IEnumerable<string> Urls(this RdfThing thing) =>
        thing.Things("rdfs:seeAlso").Select(page => page.Iri).OfType<string>().Concat(thing.Texts("isaar:url"));

    public static Identifier Identifier(this RdfThing thing) =>
        new(thing.Text("textualValue") ?? "", thing.Text("type"));

    public static Institution Institution(this RdfThing thing) =>
        new(thing.Text("rdfs:label"), thing.Text("identifier"));

    public static Citation Citation(this RdfThing thing) =>
        new()
        {
            Text = thing.Text("title"),
            Language = thing.All("title").FirstOrDefault()?.Language,
            Abbreviation = thing.Text("identifier"),
            Url = thing.Urls().FirstOrDefault(),
            Note = thing.Note(),
            Dates = thing.Dates(),
        };

    /// <summary>The wording is read anew, and that reading stands if it gives what was published.</summary>
    public static ValueList<ArchivalDate> Dates(this RdfThing thing)
    {
        var parts = thing.Parts("isAssociatedWithDate").ToList();
        if (parts.Count > 1)
        {
            return
            [
                .. parts.Select(part =>
                    (
                        part.Text("normalizedDateValue") is { } edtf
                            ? Readings(part.Text("expressedDate") ?? edtf, edtf)
                                .OrderByDescending(date => date.Edtf == edtf)
                                .First()
                            : new ArchivalDate { Text = part.Text("expressedDate") ?? "", Flags = DateFlags.Invalid }
                    ) with
                    {
                        Label = part.Text("type"),
                    }
                ),
            ];
        }

        var from = thing.Texts(RicoValues.Starts).FirstOrDefault();
        var to = thing.Texts(RicoValues.Ends).FirstOrDefault();
        var ongoing = thing.Flag("isaar:ongoing");
        var form = parts.FirstOrDefault()?.Text("normalizedDateValue")
            ?? thing.Text("date")
            ?? (from == to ? from : $"{from}/{to ?? (ongoing ? ".." : "")}");
        if ((thing.Text("isaar:dateText") ?? form) is not { } text)
        {
            return [];
        }

        var start = new DateEnd { Earliest = Bound("earliestStart"), Latest = Bound("latestStart") };
        var end = new DateEnd
        {
            Earliest = Bound("earliestEnd"),
            Latest = Bound("latestEnd"),
            Open = ongoing,
        };
        var bounded = new ArchivalDate
        {
            Text = text,
            Start = start,
            End = end,
            Edtf = form ?? (start.IsKnown || end.IsKnown ? EdtfWriter.Write(start, end) : null),
        };
        var readings = Readings(text, bounded.Edtf).ToList();

        // A maintenance event has no bounds.
        var read =
            !start.IsKnown && !end.IsKnown
                ? readings.Find(date => form is null ? date.Period?.StartYear is null : date.Edtf == form)
                    ?? (form is null ? new() { Text = text, Flags = DateFlags.Invalid } : readings[^1])
                : readings
                    .Where(date => Linking.Facts.Bounds(date) == Linking.Facts.Bounds(bounded))
                    .OrderByDescending(date => date.Edtf == form)
                    .FirstOrDefault(bounded);
        return [read with { Label = parts.FirstOrDefault()?.Text("type") }];

        Day? Bound(string name) =>
            int.TryParse(thing.Text("isaar:" + name), CultureInfo.InvariantCulture, out var number)
            && new Day(number) is { Month: >= 1 and <= 12, DayOfMonth: >= 1 and <= 31 } day
                ? day
                : null;
    }

    private static IEnumerable<ArchivalDate> Readings(string text, string? edtf) =>
        edtf is null
            ? [DateReader.Read(text)]
            : [DateReader.Read(text), DateReader.Single(new(null, edtf), null) with { Text = text }];
}
