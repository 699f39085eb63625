using System.Collections;
using Isaar.Graph.Records;

namespace Isaar.Graph.Importing;

/// <summary>
/// Every finding of an import: errors first, then warnings, each in the order met. A large import says the same few things
/// millions of times, so each wording is held once, and an entry is only its number and its place.
/// </summary>
internal sealed class FindingList() : IReadOnlyList<Finding>
{
    private readonly OrderedDictionary<Finding, bool> wordings = [];
    private readonly List<(string? File, int? Line)> places = [];
    private readonly List<Entry> errors = [];
    private readonly List<Entry> warnings = [];
    private readonly List<Entry> remarks = [];

    public FindingList(IEnumerable<Finding> findings)
        : this()
    {
        foreach (var finding in findings)
        {
            Add(finding);
        }
    }

    public int Count => errors.Count + warnings.Count + remarks.Count;

    public Finding this[int index] =>
        index switch
        {
            _ when index < errors.Count => Expand(errors[index]),
            _ when index < errors.Count + warnings.Count => Expand(warnings[index - errors.Count]),
            _ => Expand(remarks[index - errors.Count - warnings.Count]),
        };

    public void Add(Finding finding)
    {
        wordings.TryAdd(finding with { File = null, Line = null }, true, out var wording);
        if (places.Count == 0 || places[^1] != (finding.File, finding.Line))
        {
            places.Add((finding.File, finding.Line));
        }

        var entries = finding.Severity switch
        {
            Severity.Error => errors,
            Severity.Warning => warnings,
            _ => remarks,
        };
        entries.Add(new(wording, places.Count - 1));
    }

    /// <summary>For a person: every error, a warning at its first few places and a remark at one. The last of each counts the rest.</summary>
    public List<Finding> Abridged(int placesOfWarning) =>
        [.. errors.Select(Expand), .. Abridged(warnings, placesOfWarning), .. Abridged(remarks, 1)];

    public IEnumerator<Finding> GetEnumerator() =>
        errors.Concat(warnings).Concat(remarks).Select(Expand).GetEnumerator();

    IEnumerator IEnumerable.GetEnumerator() => GetEnumerator();

    private IEnumerable<Finding> Abridged(List<Entry> entries, int shown)
    {
        var totals = entries.CountBy(entry => entry.Wording).ToDictionary();
        var seen = new int[wordings.Count];
        foreach (var entry in entries)
        {
            seen[entry.Wording]++;
            if (seen[entry.Wording] < shown)
            {
                yield return Expand(entry);
            }
            else if (seen[entry.Wording] == shown)
            {
                yield return Expand(entry) with
                {
                    Unlisted = totals[entry.Wording] - shown,
                };
            }
        }
    }

    private Finding Expand(Entry entry)
    {
        var (file, line) = places[entry.Place];
        return wordings.GetAt(entry.Wording).Key with { File = file, Line = line };
    }

    private readonly record struct Entry(int Wording, int Place);
}
