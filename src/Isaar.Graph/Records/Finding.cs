namespace Isaar.Graph.Records;

/// <summary>Something that an import or a check has to tell. <paramref name="Element"/> is an ISAAR element number.</summary>
internal sealed record Finding(Severity Severity, string Message, string? Element = null, string? File = null, int? Line = null);

internal enum Severity { Info, Warning, Error }
