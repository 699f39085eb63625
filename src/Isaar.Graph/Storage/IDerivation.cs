using Isaar.Graph.Linking;

namespace Isaar.Graph.Storage;

/// <summary>
/// Keeps derived tables beside the graph, inside each write. Every class that implements it is found and called, once
/// nodes, edges and search are in step. Both methods must give the same rows, which <see cref="StoreCheck"/> compares.
/// </summary>
internal interface IDerivation
{
    /// <summary>Follows one journal entry. A version that is not <see cref="VersionState.Current"/> leaves no rows.</summary>
    void Update(Database database, ChangeSet changes, CancellationToken cancellation);

    /// <summary>Fills its empty tables, after a first import, a reindex or a migration.</summary>
    void Rebuild(Database database, long position, CancellationToken cancellation);
}

/// <summary>Calls every <see cref="IDerivation"/>, in the order of their names.</summary>
internal static class Derivations
{
    private static readonly IDerivation[] All =
    [
        .. typeof(IDerivation)
            .Assembly.GetTypes()
            .Where(type => type.IsClass && type.IsAssignableTo(typeof(IDerivation)))
            .OrderBy(type => type.Name, StringComparer.Ordinal)
            .Select(type => (IDerivation)Activator.CreateInstance(type)!),
    ];

    public static void Update(Database database, ChangeSet changes, CancellationToken cancellation)
    {
        foreach (var derivation in All)
        {
            derivation.Update(database, changes, cancellation);
        }
    }

    public static void Rebuild(Database database, long position, CancellationToken cancellation)
    {
        foreach (var derivation in All)
        {
            derivation.Rebuild(database, position, cancellation);
        }
    }
}
