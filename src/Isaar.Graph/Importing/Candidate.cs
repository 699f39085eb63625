using System.IO.Hashing;
using Isaar.Graph.Common;
using Isaar.Graph.Dates;
using Isaar.Graph.Formats;
using Isaar.Graph.Records;

namespace Isaar.Graph.Importing;

/// <summary>Decides between records of one identity by content alone: the later maintenance date, then the fuller record.</summary>
internal readonly record struct Rank(int Maintained, int Size, ulong Hash)
{
    public bool Beats(Rank other) => (Maintained, Size, Hash).CompareTo((other.Maintained, other.Size, other.Hash)) > 0;
}

/// <summary>What was read, after the checks that need no store. A refused one has findings alone.</summary>
internal sealed record Candidate(ReadRecord Read, Rank Rank)
{
    /// <summary>About what it takes to store it.</summary>
    public long Bytes => (long)Rank.Size + (Read.Source?.Bytes.Length ?? 0);

    public static Candidate Of(ReadRecord read, ImportOptions options)
    {
        read = read.WithDefaultInstitution(options.Institution);
        var findings = read.Findings.ToList();
        var record = read.Record;
        var aid = read.FindingAid;
        if (record is not null && !record.AllNames.Any(name => !string.IsNullOrWhiteSpace(name.Text)))
        {
            findings =
            [
                new(
                    Severity.Error,
                    new Message("record-without-name", record.RecordId is null ? "" : " " + record.RecordId),
                    "5.1.2"
                ),
            ];
        }

        if ((record is null && aid is null) || findings.Exists(finding => finding.Severity == Severity.Error))
        {
            return new(read with { Record = null, FindingAid = null, Findings = [.. findings] }, default);
        }

        if (record is not null)
        {
            foreach (var check in Check(record))
            {
                var said = findings.FindIndex(finding =>
                    finding.Detail == check.Detail && (finding.Element ?? check.Element) == check.Element
                );
                if (said < 0)
                {
                    findings.Add(check);
                }
                else
                {
                    findings[said] = findings[said] with { Element = check.Element };
                }
            }
        }

        if (options.Publish)
        {
            read = read.With(Visibility.Public);
        }
        else if (read.IsPrivate)
        {
            findings.Add(new(Severity.Warning, new Message("imported-as-private"), "5.4.4"));
        }

        var json = record is null ? RecordJson.Bytes(read.FindingAid) : RecordJson.Bytes(read.Record);
        var maintained = record?.MaintenanceEvents.Max(each => each.Date?.End?.Latest?.Number) ?? int.MinValue;
        return new(read with { Findings = [.. findings] }, new(maintained, json.Length, XxHash3.HashToUInt64(json)));
    }

    private static List<Finding> Check(AuthorityRecord record)
    {
        var findings = EssentialElements.Warnings(record).ToList();
        foreach (var name in record.AllNames)
        {
            Doubt("5.1.2", name.Dates);
        }

        Doubt("5.2.1", record.DatesOfExistence);
        Each(record.History, "5.2.2", prose => [.. prose.Blocks.SelectMany(block => block.Dates)]);
        Each(record.Places, "5.2.3", each => each.Dates);
        Each(record.LegalStatuses, "5.2.4", each => each.Dates);
        Each(record.Functions, "5.2.5", each => each.Dates);
        Each(record.Occupations, "5.2.5", each => each.Dates);
        Each(record.Mandates, "5.2.6", each => each.Dates);
        Each(record.Relations, "5.3.4", each => each.Dates);
        Each(record.MaintenanceEvents, "5.4.6", each => each.Date is null ? [] : [each.Date]);
        Each(record.Resources, "6.4", each => [.. each.Dates, .. each.ResourceDates]);
        return findings;

        void Each<T>(ValueList<T> items, string element, Func<T, ValueList<ArchivalDate>> dates)
        {
            for (var i = 0; i < items.Count; i++)
            {
                Doubt(element, dates(items[i]));
            }
        }

        void Doubt(string element, ValueList<ArchivalDate> dates)
        {
            for (var i = 0; i < dates.Count; i++)
            {
                if (Findings.Doubt(dates[i]) is { } message)
                {
                    findings.Add(new(Severity.Warning, message, element));
                }
            }
        }
    }
}
