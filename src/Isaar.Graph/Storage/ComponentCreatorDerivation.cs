using Isaar.Graph.Linking;

namespace Isaar.Graph.Storage;

/// <summary>
/// A component's triples name its creators, and a creator's key changes when its record arrives, is merged or is withdrawn.
/// The component is marked as changed when a link to its resource changes, or one of its finding aid's mentions means another agent.
/// </summary>
internal sealed class ComponentCreatorDerivation : IDerivation
{
    public void Update(Database database, ChangeSet changes, CancellationToken cancellation)
    {
        var links = changes.Links.Select(change => (change.After ?? change.Before)!);
        foreach (var resource in links.Select(link => link.Resource).Union(changes.Retargeted))
        {
            database.Execute(
                "UPDATE unit SET position = ? WHERE key IN (SELECT unit FROM unit_creator WHERE resource = ?)",
                changes.Position,
                resource
            );
        }
    }

    public void Rebuild(Database database, long position, CancellationToken cancellation)
    {
        // Every component is written anew then.
    }
}
