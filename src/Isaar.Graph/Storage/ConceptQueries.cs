using Isaar.Graph.Linking;
using Isaar.Graph.Rdf;
using Isaar.Graph.Records;

namespace Isaar.Graph.Storage;

/// <summary>The shared concepts. Only public records add to them, so every reader sees the same ones.</summary>
internal static class ConceptQueries
{
    public static Concept? Concept(this StoreReader reader, string key) =>
        reader.Database.First("SELECT body FROM concept WHERE key = ? AND body NOT NULL", ReadConcept, key);

    /// <summary>Whether public records once named a concept that none names now.</summary>
    public static bool IsConceptGone(this StoreReader reader, string key) =>
        reader.Database.First("SELECT 1 FROM concept WHERE key = ? AND body ISNULL", _ => true, key);

    /// <summary>By key.</summary>
    public static IEnumerable<Concept> Concepts(this StoreReader reader) =>
        reader.Database.Query("SELECT body FROM concept WHERE body NOT NULL ORDER BY key", ReadConcept);

    /// <summary>The concepts of a kind, or of all, with the number of agents that hold each, the most held first.</summary>
    public static IEnumerable<(Concept Concept, int Agents)> ConceptsByUse(
        this StoreReader reader,
        ConceptKind? kind
    ) =>
        reader.Database.Query(
            """
            SELECT body, (SELECT count(DISTINCT agent) FROM concept_use WHERE concept = c.key) AS agents
            FROM concept c WHERE kind = ifnull(?, kind) AND body NOT NULL ORDER BY agents DESC, key
            """,
            row => (ReadConcept(row), row.Int(1)),
            kind?.Spelled()
        );

    /// <summary>The keys of those that were added, changed or removed.</summary>
    public static IEnumerable<string> ConceptsChangedAfter(this StoreReader reader, long position) =>
        reader.Database.Query("SELECT key FROM concept WHERE position > ?", row => row.Text(0), position);

    /// <summary>Every use of a concept, by the agent's key.</summary>
    public static IEnumerable<(string Agent, Tenure Tenure)> TenuresOf(this StoreReader reader, string concept) =>
        reader.Database.Query(
            "SELECT agent, body FROM concept_use WHERE concept = ? ORDER BY agent, number",
            row => (row.Text(0), row.Json<Tenure>(1)),
            concept
        );

    private static Concept ReadConcept(Row row) => row.Json<Concept>(0);
}
