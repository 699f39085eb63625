using Isaar.Graph.Common;
using Isaar.Graph.Formats.Terms;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Tables;

/// <summary>Reads the relations and resources of one row: from the standard's four columns, and from a column for each kind.</summary>
internal sealed class RelationCells(RowCells row)
{
    public IEnumerable<Relation> Relations(EntityType? ownType)
    {
        var byKind =
            from field in RelationColumns.Fields
            from item in row.Values(field).SelectMany(CellValues.Items)
            where !IsBlank(item)
            select RelationColumns.RelationOf(field, TableLinks.Cited(item), ownType);
        return row.Sets("5.3.1", "5.3.2", "5.3.3", "5.3.4").Select(RelationOf).OfType<Relation>().Concat(byKind);
    }

    public IEnumerable<ResourceRelation> Resources()
    {
        var created = row.Values(Heading.Fonds)
            .SelectMany(CellValues.Lines)
            .Where(item => !IsBlank(item))
            .Select(TableLinks.Cited)
            .Select(cited => new ResourceRelation
            {
                Title = cited.Names.ElementAtOrDefault(0),
                Identifiers = cited.Identifiers,
                Natures = [ResourceNature.Creator],
            });
        return row.Sets("6.1", "6.2", "6.3", "6.4").Select(ResourceOf).OfType<ResourceRelation>().Concat(created);
    }

    // People fill an empty cell with a dash or the like, and no body is called that.
    private static bool IsBlank(string item) =>
        Table.KeyOf(item)
            is ""
                or "none"
                or "na"
                or "null"
                or "unknown"
                or "ninguno"
                or "nenhum"
                or "nessuno"
                or "なし"
                or "aucun"
                or "neant"
                or "keine";

    private Relation? RelationOf(string[] cells)
    {
        if (cells[0].Length == 0)
        {
            return Orphan<Relation>("5.3.1", cells);
        }

        var category = MeaningOf(cells[1]);
        var role = MeaningOf(cells[2]) is { } worded && IsFiner(worded) ? worded : null;
        var meaning = category is not null && IsFiner(category) ? category : role;
        var chosen = (category ?? role)?.Category ?? RelationCategory.Associative;
        if (category is null && cells[1].Length > 0)
        {
            row.ReportKept("5.3.2", cells[1], new Message("part-categories"));
        }

        return new Relation
        {
            Target = TableLinks.Cited(cells[0]),
            Category = chosen,
            CategoryText = category is null && cells[1].Length > 0 ? cells[1] : null,
            Kind =
                meaning is null || meaning.Category == chosen
                    ? meaning?.Kind
                    : meaning.Kind ?? meaning.Category.DirectedKind(),
            Direction = meaning?.Direction ?? Direction.Unstated,
            Role = role is not null && meaning == role ? cells[2] : null,
            RoleOf = role is not null && meaning == role ? role.RoleOf : null,
            Description = role is not null && meaning == role ? null : Prose.FromText(cells[2], row.Language),
            Dates = [.. row.DatesOf(cells[3])],
        };
    }

    // In the standard's examples "Predecessor" and "Parent" always describe the other end, but "Subordinate agency" or "President" either.
    private static RelationMeaning? MeaningOf(string text)
    {
        if (text.Length is 0 or > CellValues.LongestTerm)
        {
            return null;
        }

        if (Vocabulary.Relation(text) is { Category: RelationCategory.Temporal or RelationCategory.Family } meaning)
        {
            return meaning;
        }

        var isHierarchical = text.StartsWith("hierarchical", StringComparison.OrdinalIgnoreCase);
        return Vocabulary.Relation(text, isHierarchical ? RoleHolder.Target : null);
    }

    private static bool IsFiner(RelationMeaning meaning) =>
        meaning.Kind is not null || meaning.Direction != Direction.Unstated;

    private ResourceRelation? ResourceOf(string[] cells)
    {
        if (cells[0].Length == 0)
        {
            return Orphan<ResourceRelation>("6.1", cells);
        }

        var cited = TableLinks.Cited(cells[0]);
        ValueList<ResourceNature> natures =
        [
            .. CellValues.Lines(cells[2]).SelectMany(nature => Vocabulary.Natures(nature)).Distinct(),
        ];
        if (natures.Count == 0 && cells[2].Length > 0)
        {
            row.ReportKept("6.3", cells[2], new Message("part-natures"));
            natures = [ResourceNature.Other];
        }

        return new ResourceRelation
        {
            Title = cited.Names.ElementAtOrDefault(0),
            Identifiers = cited.Identifiers,
            Type = cells[1].Length > 0 ? cells[1] : null,
            Natures = natures,
            NatureText = cells[2].Length > 0 ? cells[2] : null,
            Dates = [.. row.DatesOf(cells[3])],
        };
    }

    private T? Orphan<T>(string element, string[] cells)
        where T : class
    {
        if (string.Join(' ', cells).Trim() is { Length: > 0 } text)
        {
            row.Report(new Message("cell-without-target", element, text), element);
        }

        return null;
    }
}
