using Isaar.Graph.Records;

namespace Isaar.Graph.Formats;

/// <summary>What a reader of any format yields: a record, a finding aid, or findings alone. An error among the findings means that one record was refused.</summary>
internal sealed record ReadRecord
{
    public AuthorityRecord? Record { get; init; }

    public FindingAid? FindingAid { get; init; }

    /// <summary>The source itself says that it is public. One that says nothing leaves a stored private record private.</summary>
    public bool StatesPublic { get; init; }

    /// <summary>The bytes of this record alone, never of its neighbours in the file, which may be private.</summary>
    public SourceDocument? Source { get; init; }

    /// <summary>The part of <see cref="Record"/> that earlier imports added from other files.</summary>
    public ValueList<Supplement> Supplements { get; init; }

    /// <summary>Instead of a record: aliases or relationships for records of this import or of the store.</summary>
    [System.Text.Json.Serialization.JsonIgnore]
    public Tables.Table? Links { get; init; }

    /// <summary>Needed only where it is not the file being read.</summary>
    public string? File { get; init; }

    public int? Line { get; init; }

    public ValueList<Finding> Findings { get; init; }

    public ValueList<LostColumn> LostColumns { get; init; }

    /// <summary>The record or the finding aid, where there is one.</summary>
    public object Content => (object?)Record ?? FindingAid!;

    public bool IsPrivate => (Record?.Visibility ?? FindingAid?.Visibility) == Visibility.Private;

    public ReadRecord With(Visibility visibility) =>
        this with
        {
            Record = Record is null ? null : Record with { Visibility = visibility },
            FindingAid = FindingAid is null ? null : FindingAid with { Visibility = visibility },
        };

    /// <summary>Gives it this institution if it names none.</summary>
    public ReadRecord WithDefaultInstitution(string? name)
    {
        if (string.IsNullOrWhiteSpace(name))
        {
            return this;
        }

        var institution = new Institution(name.Trim());
        return this with
        {
            Record = Record is { Institutions.Count: 0 } ? Record with { Institutions = [institution] } : Record,
            FindingAid = FindingAid is { Institution: null }
                ? FindingAid with
                {
                    Institution = institution,
                }
                : FindingAid,
        };
    }
}

/// <summary>A column of a table that was not understood, and how many values it holds.</summary>
internal sealed record LostColumn(string File, string Heading, int Values);

/// <summary>The flags of an import that bear on reading.</summary>
internal sealed record ReadOptions
{
    /// <summary>The language of records that state none.</summary>
    public string? Language { get; init; }

    public ProducerProfile? Profile { get; init; }

    /// <summary>The character encoding of tables that do not mark theirs.</summary>
    public string? Encoding { get; init; }

    /// <summary>What the columns of tables hold, where their headings do not tell.</summary>
    public Tables.ColumnMapping? Mapping { get; init; }
}

/// <summary>Producers that bend EAC-CPF in a known way.</summary>
internal enum ProducerProfile
{
    Atom,
    Archivesspace,
    Reversed,
}
