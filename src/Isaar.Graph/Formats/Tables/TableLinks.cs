using System.Text.RegularExpressions;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Text;

namespace Isaar.Graph.Formats.Tables;

/// <summary>Finds the records of one import that its cells point at.</summary>
internal sealed partial class TableLinks(List<TableRecord> records)
{
    private readonly ILookup<string, TableRecord> byName = records
        .SelectMany(
            record => record.Record.AuthorizedNames.Select(name => Folding.Fold(name.Text)).Distinct(),
            (record, name) => (record, name)
        )
        .ToLookup(pair => pair.name, pair => pair.record);

    private readonly ILookup<string?, TableRecord> byId = records.ToLookup(record => record.Record.RecordId);

    public static bool IsAddress(string text) => Claims.IsUrl(text) && !text.Any(char.IsWhiteSpace);

    /// <summary>Reads a name, an address, or <c>name [identifier]</c>.</summary>
    public static RelatedEntity Cited(string cell) =>
        IsAddress(cell) ? new() { Identifiers = [cell] }
        : Bracketed().Match(cell) is { Success: true } match
            ? new()
            {
                Names = match.Groups[1].Length > 0 ? [match.Groups[1].Value] : [],
                Identifiers = [match.Groups[2].Value.Trim()],
            }
        : new() { Names = [cell] };

    /// <summary>How <paramref name="from"/> must cite <paramref name="to"/> for the linker to find it, and what <paramref name="to"/> must gain for that.</summary>
    public static (RelatedEntity Target, AuthorityRecord Gain) Cite(AuthorityRecord from, AuthorityRecord to)
    {
        // Names and record identifiers only count within an institution, so a target outside gets one that holds anywhere.
        var outside = Keys.Scope(from) != Keys.Scope(to);
        var id = outside ? $"{Keys.Scope(to)}/{to.RecordId ?? to.DisplayName?.Text}" : to.RecordId;
        return (
            new()
            {
                Names = to.DisplayName is { } name ? [name.Text] : [],
                Identifiers = id is null ? [] : [id],
                EntityType = to.EntityType,
            },
            new() { OtherRecordIds = outside ? [new(id!, "institution/record")] : [] }
        );
    }

    /// <summary>5.3.1 holds a name or an identifier, and only the other rows can tell which.</summary>
    public void ResolveIdentifiers()
    {
        foreach (var record in records.Where(record => record.Record.Relations.Count > 0))
        {
            ValueList<Relation> relations =
            [
                .. record.Record.Relations.Select(relation =>
                    relation with
                    {
                        Target = Resolved(record, relation.Target),
                    }
                ),
            ];
            record.Record = record.Record with { Relations = relations };
        }
    }

    private RelatedEntity Resolved(TableRecord from, RelatedEntity target)
    {
        if (target is not { Names: [var text], Identifiers: [] })
        {
            return target;
        }

        var named = byName[Folding.Fold(text)].ToList();
        if (named is [var only] && Keys.Scope(only.Record) != Keys.Scope(from.Record))
        {
            (target, var gain) = Cite(from.Record, only.Record);
            only.Record = only.Record.Plus(gain);
        }

        if (named.Count > 0)
        {
            return target;
        }

        var inParentheses = Parenthesised().Match(text);
        return byId.Contains(text) || Code().IsMatch(text) ? new() { Identifiers = [text] }
            : inParentheses.Success && byId.Contains(inParentheses.Groups[2].Value)
                ? new() { Names = [inParentheses.Groups[1].Value], Identifiers = [inParentheses.Groups[2].Value] }
            : target;
    }

    [GeneratedRegex(@"^([^\[]*?) ?\[([^\[\]]*\d[^\[\]]*)\]$", RegexOptions.NonBacktracking)]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"^(.+?) ?\(([^()]+)\)$", RegexOptions.NonBacktracking)]
    private static partial Regex Parenthesised();

    // Capitals and digits without a space, ending in a number of some length: FRAN_NP_000005, P0113.
    [GeneratedRegex(@"^[A-Z0-9_./:-]*\d{3}$", RegexOptions.NonBacktracking)]
    private static partial Regex Code();
}
