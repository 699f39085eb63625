using System.Text;
using Isaar.Graph.Common;
using Isaar.Graph.Formats.Json;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.ArchivesSpace;

/// <summary>Reads agents as the API of ArchivesSpace gives them: one, a list, a page of results, or one to a line.</summary>
internal sealed class ArchivesSpaceReader : IFormatReader
{
    // These serve the program's own workings, or repeat what is read elsewhere.
    private static readonly HashSet<string> Technical =
    [
        .. """
            id uri ref _resolved jsonmodel_type agent_type lock_version created_by last_modified_by create_time system_mtime user_mtime
            publish authorized is_display_name title display_name slug is_slug_auto is_user system_generated persistent_id linked_agent_roles sort_name_auto_generate
            is_linked_to_published_record used_within_repositories used_within_published_repositories name_order date_type_structured
            """.Split([' ', '\r', '\n'], StringSplitOptions.RemoveEmptyEntries),
    ];

    public string Name => "ArchivesSpace JSON";

    public bool Recognizes(InputFile file) =>
        file.Head is ['{' or '[' or '/', ..] && file.Head.Contains("\"jsonmodel_type\"", StringComparison.Ordinal);

    public IEnumerable<ReadRecord> Read(InputFile file, ReadOptions options)
    {
        SortedDictionary<string, int> skipped = new(StringComparer.Ordinal);
        var anyRead = false;
        foreach (var json in SourceJson.Values(file).SelectMany(value => Unwrapped(value, file)))
        {
            var model = json["jsonmodel_type"] ?? json["agent_type"] ?? "?";
            if (ArchivesSpaceAgent.TypeOf(model) is not { } type)
            {
                skipped[model] = skipped.GetValueOrDefault(model) + 1;
                continue;
            }

            var agent = new ArchivesSpaceAgent(json, options.Language);
            var record = agent.Read(type);
            anyRead = true;
            yield return new()
            {
                Record = record,
                StatesPublic = json.Flag("publish") == true,
                Source = json.Source(file),
                Line = json.Line,
                Findings = [.. agent.Findings.Distinct(), .. json.Unmapped(Technical)],
            };
        }

        if (skipped.Count > 0)
        {
            var counts = skipped
                .Select(pair => new Message("part-counted", pair.Value, Message.Quoted(pair.Key)))
                .ToArray();
            var message = new Message("archivesspace-records-skipped", skipped.Values.Sum(), counts);
            yield return new() { Findings = [new(anyRead ? Severity.Warning : Severity.Error, message)] };
        }
    }

    // A result of a search holds the whole record as a string.
    private static IEnumerable<SourceJson> Unwrapped(SourceJson value, InputFile file)
    {
        if (value["jsonmodel_type"] is null && value.All("results") is { Count: > 0 } results)
        {
            return results.SelectMany(result => Unwrapped(result, file));
        }

        return value.Child("json")?.RawText is { } inner
            ? SourceJson.Values(new InputFile(file.Name, Encoding.UTF8.GetBytes(inner)))
            : [value];
    }
}
