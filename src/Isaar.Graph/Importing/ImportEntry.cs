using Isaar.Graph.Records;

namespace Isaar.Graph.Importing;

/// <summary>The record that stands so far for one identity in an import.</summary>
internal sealed class ImportEntry(string key)
{
    public string Key => key;

    public string Name { get; set; } = "";

    public string? File { get; set; }

    public int? Line { get; private set; }

    public Rank Rank { get; private set; }

    public long Bytes { get; private set; }

    public HarvestStamp? Stamp { get; private set; }

    public bool ReadAsPrivate { get; private set; }

    public bool WasPublic { get; init; }

    public bool WasPrivate { get; init; }

    /// <summary>Whether this import wrote it as public.</summary>
    public bool IsPublic { get; set; }

    public ImportOutcome Outcome { get; set; } = ImportOutcome.Unchanged;

    /// <summary>Set if it may change the store.</summary>
    public Spool.Ticket? Waiting { get; set; }

    public void Describe(Candidate candidate, HarvestStamp? stamp)
    {
        var read = candidate.Read;
        Name = read.Record?.DisplayName!.Text ?? read.FindingAid!.Title;
        File = read.File;
        Line = read.Line;
        Rank = candidate.Rank;
        Bytes = candidate.Bytes;
        Stamp = stamp;
        ReadAsPrivate = read.IsPrivate;
    }
}
