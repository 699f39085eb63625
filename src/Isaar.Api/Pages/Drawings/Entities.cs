using Isaar.Graph.Linking;
using Isaar.Graph.Storage;

namespace Isaar.Api.Pages.Drawings;

/// <summary>Gives an entity that several institutions describe one place in a drawing.</summary>
/// <param name="root">The record that the reader is at, which stands for its own group.</param>
internal sealed class Entities(StoreReader reader, string root)
{
    private readonly bool hasGroups = reader.HasGroups();

    /// <summary>The keys of all the records of an entity.</summary>
    public List<string> RecordsOf(string key) => hasGroups ? [key, .. reader.GroupOf(key)] : [key];

    /// <summary>The key of the one record that is drawn.</summary>
    public string KeyOf(string key)
    {
        var records = RecordsOf(key);
        return records.Contains(root) ? root : records.Min(StringComparer.Ordinal)!;
    }

    /// <summary>The edges between the records that are drawn. Those within one entity are left out.</summary>
    public IEnumerable<Edge> Joining(IEnumerable<Edge> edges) =>
        edges
            .Select(edge => edge with { Source = KeyOf(edge.Source), Target = KeyOf(edge.Target) })
            .Where(edge => edge.Source != edge.Target);
}
