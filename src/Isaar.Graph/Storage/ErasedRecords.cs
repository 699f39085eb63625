using Isaar.Graph.Linking;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>Knows erased records and the statements that mean them, by keys and hashes alone.</summary>
internal sealed class ErasedRecords(Database database, IReadOnlyList<Erasure> erasures)
{
    // The link tables remember every version that they read.
    private const int VersionsPerDirectory = 1000;

    private readonly HashSet<string> keys = [.. erasures.SelectMany(erasure => erasure.Keys)];
    private readonly HashSet<long> marks = [.. erasures.SelectMany(erasure => erasure.Marks)];
    private LinkTables? directory;
    private int versionsSeen;

    /// <summary>The hashes of every identity, identifier and authorized name that this version gives its record.</summary>
    public static IEnumerable<long> MarksOf(RecordVersion version)
    {
        if (version.Record is not { } record)
        {
            var aid = version.FindingAid!;
            return IdentifierMarks(NodeKind.Resource, Keys.Scope(aid.Institution), aid.Identifiers);
        }

        var scope = Keys.Scope(record);
        var identifiers = record
            .OtherRecordIds.Concat(record.Identifiers)
            .Select(identifier => identifier.Value)
            .Concat(record.SameAs.Select(link => link.Url))
            .Append(record.RecordId)
            .OfType<string>();
        return IdentifierMarks(NodeKind.Agent, scope, identifiers)
            .Concat(NameMarks(scope, record.AuthorizedNames.Select(name => name.Text)))
            .Append(Keys.Hash(Keys.Of(record)));
    }

    /// <summary>The hash of exactly this way of citing.</summary>
    public static long MarkOf(Statement statement) =>
        Keys.Hash(
            string.Join(
                '\n',
                [Keys.Scope(statement.Institution), statement.Name, statement.Picked, .. statement.Identifiers]
            )
        );

    /// <summary>Whether a record that is about to be stored under this key was erased, under this or another identity.</summary>
    public bool Includes(string key, AuthorityRecord? record) =>
        (keys.Contains(key) || (record is not null && marks.Contains(Keys.Hash(Keys.Of(record)))))
        && !database.First("SELECT 1 FROM version WHERE key = ?", _ => true, key);

    /// <summary>The version without what it says of erased records, and then without its source too. Otherwise the same object.</summary>
    public RecordVersion Without(RecordVersion version)
    {
        var citations = CitationsIn(version);
        if (citations.Count == 0)
        {
            return version;
        }

        if (version.Record is not { } record)
        {
            var aid = version.FindingAid!;
            var mentions = citations.Select(statement => statement.Mention).ToHashSet();
            aid = aid with { Agents = [.. aid.Agents.Where(mention => !mentions.Contains(mention))] };
            return version with { FindingAid = aid, Source = null };
        }

        return version with
        {
            Record = Without(record, citations),
            Supplements =
            [
                .. version.Supplements.Select(supplement =>
                    supplement with
                    {
                        Adds = Without(supplement.Adds, citations),
                    }
                ),
            ],
            Source = null,
        };
    }

    /// <summary>The statements of a version, in whatever state, that mean an erased record.</summary>
    public List<Statement> CitationsIn(RecordVersion version)
    {
        if (keys.Count == 0)
        {
            return [];
        }

        if (versionsSeen++ % VersionsPerDirectory == 0)
        {
            directory = new LinkTables(database);
        }

        return Statement
            .AllOf(version with { State = VersionState.Current })
            .FindAll(statement => MeansErased(version.Key, statement, directory!));
    }

    private static AuthorityRecord Without(AuthorityRecord record, List<Statement> citations) =>
        record with
        {
            Relations = [.. record.Relations.Where(relation => !citations.Exists(each => each.Relation == relation))],
            Resources = [.. record.Resources.Where(resource => !citations.Exists(each => each.Resource == resource))],
        };

    // An identifier that is no URL means something else in another institution.
    private static IEnumerable<long> IdentifierMarks(NodeKind kind, string scope, IEnumerable<string> identifiers) =>
        identifiers.Select(identifier =>
            Keys.Hash(Claims.ByIdentifier(kind, identifier) + "\n" + (Claims.IsUrl(identifier) ? "" : scope))
        );

    private static IEnumerable<long> NameMarks(string scope, IEnumerable<string> names) =>
        names.Select(name => Keys.Hash(Claims.ByName(scope, name)));

    private bool MeansErased(string owner, Statement statement, LinkTables records)
    {
        var target = new Resolver(records).Resolve(owner, statement).Target;
        if (keys.Contains(target) || marks.Contains(MarkOf(statement)))
        {
            return true;
        }

        if (records.Version(target) is { State: VersionState.Current })
        {
            return false;
        }

        // It reaches no other record, and may cite the erased one as that once was.
        var scope = Keys.Scope(statement.Institution);
        var cited =
            statement.Identifiers.Count > 0
                ? IdentifierMarks(statement.TargetKind, scope, statement.Identifiers)
                : NameMarks(scope, statement.Agent?.Names ?? []);
        return keys.Contains(statement.Picked ?? "") || cited.Any(marks.Contains);
    }
}
