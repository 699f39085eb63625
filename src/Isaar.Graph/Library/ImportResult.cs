using Isaar.Graph.Importing;
using Isaar.Graph.Records;

namespace Isaar.Graph.Library;

/// <summary>What an import did, in counts of records.</summary>
public sealed record ImportResult
{
    private readonly FindingList findings;

    internal ImportResult(ImportReport report)
    {
        Created = report.Created;
        Updated = report.Updated;
        Unchanged = report.Unchanged;
        Refused = report.Refused;
        findings = report.Findings;
    }

    /// <summary>New to the store.</summary>
    public int Created { get; }

    /// <summary>Given a new version.</summary>
    public int Updated { get; }

    /// <summary>Already there as they are.</summary>
    public int Unchanged { get; }

    /// <summary>Not stored. A file that cannot be read at all counts as one.</summary>
    public int Refused { get; }

    /// <summary>Why records were refused, and what is doubtful in the others.</summary>
    public IReadOnlyList<ImportFinding> Findings =>
        field ??= [.. findings.Select(finding => new ImportFinding(finding))];
}

/// <summary>Something that an import has to tell.</summary>
public sealed record ImportFinding
{
    internal ImportFinding(Finding finding)
    {
        Severity = finding.Severity.Spelled();
        Code = finding.Code;
        Message = finding.Message;
        Element = finding.Element;
        File = finding.File;
        Line = finding.Line;
    }

    /// <summary><c>info</c>, <c>warning</c> or <c>error</c>.</summary>
    public string Severity { get; }

    /// <summary>For people; its wording may change.</summary>
    public string Message { get; }

    /// <summary>A stable name for the kind of finding, such as <c>date-unreadable</c>. The manual lists them.</summary>
    public string Code { get; }

    /// <summary>The number of the ISAAR(CPF) element, such as <c>5.1.2</c>.</summary>
    public string? Element { get; }

    /// <summary>The file that it is about.</summary>
    public string? File { get; }

    /// <summary>The line in that file, from 1.</summary>
    public int? Line { get; }
}
