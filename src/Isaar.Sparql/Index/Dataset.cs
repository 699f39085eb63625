namespace Isaar.Sparql.Index;

/// <summary>The graphs that a query sees. Named graphs must derive from the default one by <see cref="TripleSnapshot.With"/>, so that ids agree.</summary>
internal sealed record Dataset(TripleSnapshot Default, IReadOnlyDictionary<string, TripleSnapshot>? Named = null);
