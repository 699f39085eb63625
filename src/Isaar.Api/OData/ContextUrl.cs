using Isaar.Api.OData.Model;
using Isaar.Api.OData.Querying;

namespace Isaar.Api.OData;

/// <summary>The fragment of <c>@odata.context</c>, which says what an answer holds.</summary>
internal static class ContextUrl
{
    public static string Of(Query query, string version)
    {
        var set = query.Set;
        var type = set.Base is null ? "" : $"/{Metadata.Namespace}.{set.TypeName}";
        var list = SelectList(query, version);
        var rows = set.IsComplex ? $"#Collection({Metadata.Namespace}.{set.TypeName})" : $"#{set.Name}{type}";
        return list.Length > 0 ? $"{rows}({list})" : rows;
    }

    public static string Of(Field field) =>
        field.Many ? $"#Collection({Metadata.TypeNameOf(field)})" : "#" + Metadata.TypeNameOf(field);

    // Only 4.01 lists an expansion that selects nothing.
    private static string SelectList(Query query, string version)
    {
        var expanded = query
            .Expansions.Where(expansion => expansion.Form == ExpansionForm.Entities)
            .Select(expansion => (expansion.Navigation.Name, List: SelectList(expansion.Query, version)))
            .Where(expansion => expansion.List.Length > 0 || version != "4.0")
            .Select(expansion => $"{expansion.Name}({expansion.List})");
        return string.Join(',', Selected(query).Concat(expanded));
    }

    private static IEnumerable<string> Selected(Query query)
    {
        if (query.Set.IsGrouped)
        {
            return query.Selected.Select(Grouped);
        }

        if (query.Options["$select"] is { } select)
        {
            return Paths(select);
        }

        var computed = query.Set.Fields.Where(field => field.IsDynamic).Select(field => field.Name).ToList();
        return computed.Count > 0 ? ["*", .. computed] : [];
    }

    private static string Grouped(Selection chosen) =>
        chosen.Parts.Length == 0
            ? chosen.Field.Name
            : $"{chosen.Field.Name}({string.Join(',', chosen.Parts.Select(Grouped))})";

    // places($select=role;$top=1) is listed as places/role.
    private static IEnumerable<string> Paths(string select) =>
        Syntax
            .Split(select, ',')
            .Select(Syntax.Call)
            .SelectMany(item =>
            {
                var nested = Syntax
                    .Pairs(item.Inner, ';')
                    .Find(pair => Options.Canonical(pair.Name) == "$select")
                    .Value;
                return nested is null or "*" ? [item.Name] : Paths(nested).Select(path => $"{item.Name}/{path}");
            });
}
