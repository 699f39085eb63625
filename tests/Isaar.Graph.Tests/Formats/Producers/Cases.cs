using Isaar.Graph.Dates;
using Isaar.Graph.Formats;
using Isaar.Graph.Records;
using Isaar.Graph.Tests.Formats.Interchange;

namespace Isaar.Graph.Tests.Formats.Producers;

/// <summary>Small files with invented names, each written as some real producer writes.</summary>
internal static class Cases
{
    public static string PathOf(string name) =>
        TestData.InRepository($"tests/Isaar.Graph.Tests/Formats/Producers/Cases/{name}");

    public static List<ReadRecord> Read(string name) => Samples.Read(File.ReadAllBytes(PathOf(name)));

    public static AuthorityRecord First(string name) => Read(name).Records()[0];

    /// <summary>The earliest and latest day of each end.</summary>
    public static string Days(IEnumerable<ArchivalDate> dates) =>
        Period.Hull(dates) is { } period ? $"{Days(period.Start)} to {Days(period.End)}" : "unread";

    /// <summary>Each relation as what the entity is or has, the other entity, and the dates.</summary>
    public static IEnumerable<string> Relations(AuthorityRecord record) =>
        record.Relations.Select(relation =>
        {
            var kind = relation.Kind ?? relation.Category.DirectedKind();
            var wording = kind is null
                ? null
                : Isaar.Graph.Formats.Terms.Vocabulary.Wording(kind.Value, relation.Direction);
            var other = relation.Target.Names.Concat(relation.Target.Identifiers).First();
            return string.Join(
                ' ',
                [wording ?? relation.Category.Spelled(), other, .. relation.Dates.Select(date => date.Edtf)]
            );
        });

    private static string Days(DateEnd end) =>
        end switch
        {
            { IsKnown: true } => EdtfWriter.Write(end, end),
            { Open: true } => "open",
            _ => "unknown",
        };
}
