using System.Text.RegularExpressions;
using Isaar.Graph.Linking;
using Isaar.Graph.Records;
using Isaar.Graph.Text;

namespace Isaar.Graph.Formats.Tables;

/// <summary>Finds the records of one import that its cells point at.</summary>
internal sealed partial class TableLinks(List<TableRecord> records)
{
    /// <summary>The scheme of the identifier by which a row of another institution cites a record.</summary>
    public const string ScopedIdentifier = "institution/record";

    private readonly ILookup<string, TableRecord> byName = records
        .SelectMany(
            record => record.Record.AuthorizedNames.Select(name => Folding.Fold(name.Text)).Distinct(),
            (record, name) => (record, name)
        )
        .ToLookup(pair => pair.name, pair => pair.record);

    private readonly ILookup<string?, TableRecord> byId = records.ToLookup(record => record.Record.RecordId);

    private readonly HashSet<string> idShapes = [.. records.Select(record => ShapeOf(record.Record.RecordId ?? ""))];

    public static bool IsAddress(string text) => Claims.IsUrl(text) && !text.Any(char.IsWhiteSpace);

    /// <summary>Reads a name, an address, or <c>name [identifier]</c>.</summary>
    public static RelatedEntity Cited(string cell)
    {
        if (IsAddress(cell))
        {
            return new() { Identifiers = [cell] };
        }

        var match = Bracketed().Match(cell);
        return match.Success ? NameAndIdentifier(match) : new() { Names = [cell] };
    }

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
            new() { OtherRecordIds = outside ? [new(id!, ScopedIdentifier)] : [] }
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

    private static RelatedEntity NameAndIdentifier(Match match) =>
        new()
        {
            Names = match.Groups[1].Length > 0 ? [match.Groups[1].Value] : [],
            Identifiers = [match.Groups[2].Value.Trim()],
        };

    // "B7" and "B12" have one shape, so a sheet can cite a record of an earlier sheet.
    private static string ShapeOf(string text) => Digits().Replace(text, "0");

    private RelatedEntity Resolved(TableRecord from, RelatedEntity target)
    {
        // The bracket may be part of another row's name, as in "Harbour Board [1901-1950]".
        if (target is { Names: [var name], Identifiers: [var id] } && !byId.Contains(id))
        {
            var whole = $"{name} [{id}]";
            target = byName.Contains(Folding.Fold(whole)) ? new() { Names = [whole] } : target;
        }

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

        var hasShapeOfId = !text.Contains(' ') && text.Any(char.IsAsciiDigit) && idShapes.Contains(ShapeOf(text));
        if (byId.Contains(text) || hasShapeOfId || Code().IsMatch(text))
        {
            return new() { Identifiers = [text] };
        }

        var enclosed = Enclosed().Match(text);
        return enclosed.Success && byId.Contains(enclosed.Groups[2].Value) ? NameAndIdentifier(enclosed) : target;
    }

    // The last bracket holds the identifier. One without a digit, such as "[II]", belongs to the name.
    [GeneratedRegex(@"^(.*?) ?\[([^\[\]]*\d[^\[\]]*)\]$", RegexOptions.NonBacktracking)]
    private static partial Regex Bracketed();

    [GeneratedRegex(@"^(.+?) ?[(\[]([^()\[\]]+)[)\]]$", RegexOptions.NonBacktracking)]
    private static partial Regex Enclosed();

    [GeneratedRegex("[0-9]+")]
    private static partial Regex Digits();

    // Capitals and digits without a space, ending in a number of some length: FRAN_NP_000005, P0113.
    [GeneratedRegex(@"^[A-Z0-9_./:-]*\d{3}$", RegexOptions.NonBacktracking)]
    private static partial Regex Code();
}
