using Isaar.Graph.Formats.Tables;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Storage;

namespace Isaar.Graph.Importing;

/// <summary>A stored record, and what the rows of this import add to it.</summary>
/// <param name="importedFrom">The record's file, if it is in this import too.</param>
internal sealed class NamedRecord(StoreReader reader, RecordVersion version, string? importedFrom)
{
    private bool? tabular;

    public RecordVersion Version => version;

    public AuthorityRecord Record => version.Record!;

    public string? ImportedFrom => importedFrom;

    /// <summary>An edit need not repeat them.</summary>
    public ValueList<Supplement> Supplements { get; } =
        version.Origin == VersionOrigin.Import
            ? version.Supplements
            : reader.Versions(version.Key).Select(each => each.Supplements).FirstOrDefault(each => each.Count > 0);

    /// <summary>By the name of their file.</summary>
    public OrderedDictionary<string, AuthorityRecord> Additions { get; } = [];

    /// <summary>Whether it may be from the same system as the file that names it.</summary>
    public bool IsAkin =>
        importedFrom is not null || (tabular ??= reader.Source(version.Key, 1)?.MediaType == Table.MediaType);

    public void Add(string file, AuthorityRecord more) =>
        Additions[file] = Additions.GetValueOrDefault(file, new()).Plus(more);
}

/// <summary>Finds stored records by an authorized name, in any institution, as AtoM's files cite them.</summary>
internal sealed class NamedRecords(StoreReader reader, IReadOnlyDictionary<string, string?> imported)
{
    private readonly OrderedDictionary<string, NamedRecord?> loaded = [];

    private readonly List<string> scopes =
    [
        .. reader.Institutions().Select(name => Keys.Scope(new Institution(name))).Distinct(),
    ];

    public IEnumerable<NamedRecord> Loaded => loaded.Values.OfType<NamedRecord>();

    public NamedRecord? At(string key)
    {
        if (!loaded.TryGetValue(key, out var named))
        {
            if (reader.Latest(key) is { State: VersionState.Current, Record: not null } version)
            {
                named = new(reader, version, imported.GetValueOrDefault(key));
            }

            loaded[key] = named;
        }

        return named;
    }

    /// <summary>Narrowed to an identifier if one is given. Among namesakes, those nearest to the file count.</summary>
    public List<NamedRecord> Named(string name, string id, string file)
    {
        var all = scopes
            .SelectMany(scope => reader.Claimants(Keys.Hash(Claims.ByName(scope, name))))
            .Select(key => At(key) ?? (reader.Redirect(key) is { } survivor ? At(survivor.Key) : null))
            .OfType<NamedRecord>()
            .Distinct()
            .Where(found => id.Length == 0 || found.Record.RecordId == id)
            .ToList();
        return all.Count < 2
            ? all
            :
            [
                .. all.GroupBy(found =>
                        (
                            found.ImportedFrom is { } beside
                                && Path.GetDirectoryName(beside) == Path.GetDirectoryName(file),
                            found.ImportedFrom is not null,
                            found.IsAkin
                        )
                    )
                    .MaxBy(group => group.Key)!,
            ];
    }
}
