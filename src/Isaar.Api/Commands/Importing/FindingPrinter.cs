using System.CommandLine;
using Isaar.Graph.Records;
using static System.FormattableString;

namespace Isaar.Api.Commands.Importing;

/// <summary>Prints findings for a person: every error, then each other kind once, with its count and one example.</summary>
internal sealed class FindingPrinter(TextWriter output, bool verbose)
{
    private const string NotMapped = "not-mapped";

    public static Option<bool> Verbose { get; } =
        new("--verbose") { Description = "List the warnings and remarks one by one" };

    /// <summary>Whether some findings were only counted.</summary>
    public bool Abridged { get; private set; }

    public void Print(IReadOnlyList<Finding> findings)
    {
        foreach (var group in findings.GroupBy(finding => finding.Severity).OrderByDescending(group => group.Key))
        {
            output.WriteLine();
            output.WriteLine(Invariant($"{Title(group.Key)} ({Count(group):N0}):"));
            if (verbose || group.Key == Severity.Error)
            {
                PrintEach(group);
            }
            else
            {
                PrintKinds(group);
            }
        }
    }

    /// <summary>Prints nothing if there are no lines.</summary>
    public void PrintSection(string title, IReadOnlyList<string> lines)
    {
        if (lines.Count == 0)
        {
            return;
        }

        output.WriteLine();
        output.WriteLine(title);
        foreach (var line in lines)
        {
            Line("  " + line);
        }
    }

    /// <summary>A file's own text must not steer the terminal.</summary>
    public void Line(string text) => output.WriteLine(string.Concat(text.Select(c => char.IsControl(c) ? ' ' : c)));

    private static string Title(Severity severity) =>
        severity switch
        {
            Severity.Error => "Errors",
            Severity.Warning => "Warnings",
            _ => "Remarks",
        };

    private static int Count(IEnumerable<Finding> findings) => findings.Sum(finding => 1 + finding.Unlisted);

    private static string Prefix(Finding finding)
    {
        var place = finding switch
        {
            { File: null } => "",
            { Line: null } => $"{finding.File}: ",
            _ => Invariant($"{finding.File}:{finding.Line}: "),
        };
        var element = finding.Element is null ? "" : " " + finding.Element;
        return $"{place}{finding.Severity.Spelled()}{element}: ";
    }

    private void PrintEach(IEnumerable<Finding> findings)
    {
        foreach (var finding in findings)
        {
            Line($"  {Prefix(finding)}{finding.Message}");
        }
    }

    private void PrintKinds(IEnumerable<Finding> findings)
    {
        foreach (var kind in findings.GroupBy(finding => finding.Code).OrderByDescending(Count))
        {
            var example = kind.First();
            var count = Count(kind);
            Abridged |= count > 1;
            if (count == 1)
            {
                Line($"  {Prefix(example)}{example.Detail}");
            }
            else if (kind.Key == NotMapped)
            {
                Line(Invariant($"  {count:N0} pieces of content were not mapped, and are kept only in the sources."));
            }
            else
            {
                Line(Invariant($"  {count:N0} like this: {Prefix(example)}{example.Detail}"));
            }
        }
    }
}
