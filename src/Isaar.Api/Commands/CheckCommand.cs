using System.CommandLine;
using Isaar.Api.Editing;
using Isaar.Graph.Quality;
using Isaar.Graph.Records;

namespace Isaar.Api.Commands;

internal static class CheckCommand
{
    private const int ShownOfRule = 20;

    public static Command Create()
    {
        var command = new Command("check", "Report what seems wrong in the records; it changes nothing") { Cli.Json };
        command.SetAction(
            async (parsed, cancellation) =>
            {
                using var store = Cli.OpenExistingStore(parsed);
                using var reader = store.Read(includePrivate: true);
                var findings = AcceptedFindings.Open(reader, new Checker(reader, store.Time).CheckAll(cancellation));
                foreach (
                    var line in parsed.GetValue(Cli.Json)
                        ? [RecordJson.Write(QualityReport.Of(findings, findings, null))]
                        : Lines(findings)
                )
                {
                    await parsed.InvocationConfiguration.Output.WriteLineAsync(line);
                }

                return Cli.Done;
            }
        );
        return command;
    }

    private static IEnumerable<string> Lines(List<QualityFinding> findings) =>
        findings
            .GroupBy(finding => finding.Rule)
            .SelectMany(rule =>
                rule.Take(ShownOfRule)
                    .Select(finding =>
                        string.Concat(
                            $"  {finding.Key} {finding.Element}: {finding.Message}".Select(c =>
                                char.IsControl(c) ? ' ' : c
                            )
                        )
                    )
                    .Prepend(
                        FormattableString.Invariant(
                            $"{rule.Key.Spelled()}: {rule.Count():N0}{(rule.Count() > ShownOfRule ? " (--json lists them all)" : "")}"
                        )
                    )
            )
            .Append(FormattableString.Invariant($"Findings: {findings.Count:N0}."));
}
