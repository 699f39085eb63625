using Isaar.Graph.Common;
using Isaar.Graph.Linking;
using Isaar.Graph.Rdf;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

internal sealed class ConceptDerivation : IDerivation
{
    public void Update(Database database, ChangeSet changes, CancellationToken cancellation) =>
        new ConceptIndex(database, changes.Position, cancellation).Update(changes.Nodes);

    public void Rebuild(Database database, long position, CancellationToken cancellation) =>
        new ConceptIndex(database, position, cancellation).Rebuild();
}

/// <summary>Derives the shared concepts from the public records, for one journal entry.</summary>
internal sealed class ConceptIndex(Database database, long position, CancellationToken cancellation)
{
    private const string RecordsWithTerms = """
        SELECT n.key, v.body FROM public_node n JOIN version v ON v.key = n.key AND v.number = n.version
        WHERE +n.kind = 'agent' AND (instr(v.body, '"terms"') OR instr(v.body, '"places"'))
        """;

    private readonly Dictionary<(string Concept, long Hash), (string? Body, long Uses)> differences = [];

    public void Update(IEnumerable<Change<Node>> changes)
    {
        var nodes = changes.Select(change => (change.After ?? change.Before)!);
        foreach (var key in nodes.Where(node => node.Kind == NodeKind.Agent).Select(node => node.Key).Distinct())
        {
            RemoveUses(key);
            AddUses(database.Query(RecordsWithTerms + " AND n.key = ?", row => (key, RecordOf(row.Bytes(1))), key));
        }

        Save([]);
    }

    public void Rebuild()
    {
        var earlier = database.Query("SELECT key FROM concept WHERE body NOT NULL", row => row.Text(0)).ToList();
        var records = database.Query(RecordsWithTerms, row => (Agent: row.Text(0), Body: row.Bytes(1).ToArray()));
        AddUses(records.SelectAheadInChunks(each => (each.Agent, RecordOf(each.Body)), cancellation));
        Save(earlier);
    }

    private static AuthorityRecord RecordOf(ReadOnlySpan<byte> body) => StoredJson.Read<RecordVersion>(body).Record!;

    private void RemoveUses(string agent)
    {
        var uses = database.Query(
            "DELETE FROM concept_use WHERE agent = ? RETURNING concept, wording",
            row => (row.Text(0), row.Long(1)),
            agent
        );
        foreach (var wording in uses)
        {
            Count(wording, null, -1);
        }
    }

    private void AddUses(IEnumerable<(string Agent, AuthorityRecord Record)> records)
    {
        foreach (var (agent, record) in records)
        {
            cancellation.ThrowIfCancellationRequested();
            foreach (var (number, mention) in ConceptKeys.MentionsIn(record).Index())
            {
                var ofBody = mention.Kind == ConceptKind.LegalStatus && record.EntityType == EntityType.CorporateBody;
                var wording = RecordJson.Write(new Wording(mention.Kind, mention.Term, ofBody));
                var hash = Keys.Hash(wording);
                var tenure = RecordJson.Write(new Tenure(mention.Descriptor.Dates, mention.Descriptor.Role));
                database.Execute(
                    "INSERT INTO concept_use VALUES (?,?,?,?,?)",
                    agent,
                    number,
                    mention.Key,
                    hash,
                    tenure
                );
                Count((mention.Key, hash), wording, 1);
            }
        }
    }

    private void Count((string, long) wording, string? body, int uses)
    {
        var known = differences.GetValueOrDefault(wording);
        differences[wording] = (body ?? known.Body, known.Uses + uses);
    }

    private void Save(IEnumerable<string> otherConcepts)
    {
        var changed = differences.Where(difference => difference.Value.Uses != 0).ToList();
        foreach (var ((concept, hash), (body, uses)) in changed)
        {
            database.Execute(
                "INSERT INTO concept_wording VALUES (?1, ?2, ?3, ?4) ON CONFLICT DO UPDATE SET uses = uses + ?4",
                concept,
                hash,
                body ?? "",
                uses
            );
        }

        var concepts = changed.Select(difference => difference.Key.Concept).Union(otherConcepts);
        foreach (var concept in concepts.Order(StringComparer.Ordinal))
        {
            Describe(concept);
        }
    }

    private void Describe(string key)
    {
        database.Execute("DELETE FROM concept_wording WHERE concept = ? AND uses <= 0", key);
        var wordings = database
            .Query(
                "SELECT body, uses FROM concept_wording WHERE concept = ? ORDER BY body",
                row => (Wording: row.Json<Wording>(0), Uses: row.Long(1)),
                key
            )
            .ToList();
        if (wordings.Count == 0)
        {
            database.Execute("UPDATE concept SET body = NULL, position = ? WHERE key = ?", position, key);
            return;
        }

        var terms = wordings.GroupBy(each => each.Wording.Term, each => each.Uses).ToList();
        var concept = new Concept(
            key,
            wordings[0].Wording.Kind,
            terms.MaxBy(uses => uses.Sum())!.Key,
            [.. terms.Select(uses => uses.Key)],
            wordings.Exists(each => each.Wording.OfBody)
        );
        database.Execute(
            """
            INSERT INTO concept (key, kind, body, position) VALUES (?1, ?2, ?3, ?4)
            ON CONFLICT DO UPDATE SET body = ?3, position = ?4 WHERE body IS NOT ?3
            """,
            key,
            concept.Kind.Spelled(),
            RecordJson.Write(concept),
            position
        );
    }

    private sealed record Wording(ConceptKind Kind, DescriptorTerm Term, bool OfBody);
}
