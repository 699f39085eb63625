using System.Text;
using Isaar.Graph.Common;
using Isaar.Graph.Linking;

namespace Isaar.Graph.Storage;

/// <summary>Keeps the titles, reference codes and scope notes of public components searchable. It runs after their rows are written.</summary>
internal sealed class SearchComponentIndex : IDerivation
{
    private const string Public =
        "SELECT id, title, reference_code, has_own_code, scope FROM unit WHERE private = 0 AND depth > 0";

    public void Update(Database database, ChangeSet changes, CancellationToken cancellation)
    {
        if (!changes.Versions.Any(version => version.FindingAid is not null))
        {
            return;
        }

        var stale = database
            .Query(
                "SELECT id FROM unit WHERE position = ?1 UNION SELECT id FROM unit_removed WHERE position = ?1",
                row => row.Long(0),
                changes.Position
            )
            .ToList();
        foreach (var id in stale)
        {
            database.Execute("DELETE FROM component_search WHERE rowid = ?", id);
        }

        Add(database, database.Query($"{Public} AND position = ? ORDER BY id", Read, changes.Position), cancellation);
    }

    public void Rebuild(Database database, long position, CancellationToken cancellation) =>
        Add(database, database.Query($"{Public} ORDER BY id", Read), cancellation);

    private static void Add(Database database, IEnumerable<Texts> rows, CancellationToken cancellation)
    {
        foreach (var (id, tokens) in rows.SelectAheadInChunks(row => (row.Id, TokensOf(row)), cancellation))
        {
            database.Execute("INSERT INTO component_search (rowid, tokens) VALUES (?, ?)", id, tokens);
        }
    }

    private static Texts Read(Row row) =>
        new(row.Long(0), row.Text(1), row.TextOrNull(2) ?? "", row.Bool(3), row.TextOrNull(4) ?? "");

    private static string TokensOf(Texts texts)
    {
        var tokens = new StringBuilder();
        var words = SearchTokens.Words(texts.Title);
        var code = SearchTokens.Words(texts.ReferenceCode);
        foreach (var spelling in SearchSpellings.Respelled(texts.Title, words).Prepend(words).Append(code))
        {
            spelling.ForEach(word => tokens.Append(SearchTokens.AnyName).Append(word).Append(' '));
            tokens.Append(SearchTokens.Gap);
        }

        if (texts.HasOwnCode)
        {
            tokens.Append(SearchTokens.ReferenceCode(code)).Append(' ');
        }

        SearchTokens.Append(tokens, SearchTokens.Prose, texts.Scope);
        return tokens.ToString();
    }

    private sealed record Texts(long Id, string Title, string ReferenceCode, bool HasOwnCode, string Scope);
}
