using Isaar.Api.OData.Model;

namespace Isaar.Api.OData.Querying;

/// <summary>A field to write, with the chosen parts of a complex value.</summary>
internal sealed record Selection(Field Field, Selection[] Parts)
{
    /// <summary>Reads <c>$select</c>; null selects everything.</summary>
    public static Selection[] Of(EntitySet set, string? select) =>
        Of(
            set.TypeName,
            set.Fields,
            [
                .. Options
                    .Split(select ?? "*", ',')
                    .Where(item => !set.Navigations.Any(navigation => navigation.Name == item))
                    .Select(item =>
                        item.Contains('(')
                            ? throw Refusal.Unsupported(
                                "An option inside $select",
                                "Select parts by path, as in authorizedNames/text."
                            )
                            : item.Split('/')
                    ),
            ]
        );

    public static Selection Whole(Field field) =>
        new(field, field.Shape is { } shape ? [.. shape.Fields.Select(Whole)] : []);

    private static Selection[] Of(string owner, IReadOnlyList<Field> fields, List<string[]> paths)
    {
        if (
            paths.Find(path =>
                path is not ["*"]
                && !fields.Any(field => field.Name == path[0] && (path.Length == 1 || field.Shape is not null))
            ) is
            { } unknown
        )
        {
            throw Refusal.Bad(
                $"$select cannot choose '{string.Join('/', unknown)}' from {owner}. It has: {string.Join(", ", fields.Select(field => field.Name))}. Related entities take $expand."
            );
        }

        return
        [
            .. from field in fields
            let chosen = paths.FindAll(path => path[0] == "*" || path[0] == field.Name)
            where chosen.Count > 0
            select field.Shape is { } shape
                ? new(
                    field,
                    Of(shape.Name, shape.Fields, chosen.ConvertAll(path => path.Length == 1 ? ["*"] : path[1..]))
                )
                : Whole(field),
        ];
    }
}
