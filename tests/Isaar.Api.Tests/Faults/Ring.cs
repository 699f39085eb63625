using Isaar.Graph.Records;

namespace Isaar.Api.Tests.Faults;

/// <summary>Invented records, each with one relation, so that half a write shows as a record without its edge.</summary>
internal static class Ring
{
    public const int Batch = 25;

    public static string Id(int number) => $"R{number}";

    /// <summary>Each edition has another name and another target.</summary>
    public static AuthorityRecord Record(int number, int size, int edition = 0) =>
        Build.Record(Id(number), Build.To(Id((number + 1 + (edition % 3)) % size), RelationCategory.Temporal)) with
        {
            AuthorizedNames = [new() { Text = $"Body {number} edition {edition}" }],
        };

    public static AuthorityRecord[] Records(int size, int edition = 0) =>
        [.. Enumerable.Range(0, size).Select(number => Record(number, size, edition))];

    /// <summary>So many names that five of these start a compaction of the index in the background.</summary>
    public static AuthorityRecord Heavy(int number, int size) =>
        Record(number, size) with
        {
            OtherNames = [.. Enumerable.Range(0, 2600).Select(i => new Name { Text = $"Alias {number} {i}" })],
        };
}
