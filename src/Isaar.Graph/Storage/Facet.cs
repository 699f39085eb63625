namespace Isaar.Graph.Storage;

/// <summary>The index holds these by number, so a new one goes last. A period is a century, such as <c>1700/1799</c>.</summary>
internal enum Facet
{
    Type,
    Period,
    Place,
    Function,
    Institution,
}
