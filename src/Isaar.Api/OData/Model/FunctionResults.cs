using Microsoft.OData.Edm;

namespace Isaar.Api.OData.Model;

/// <summary>What the functions return. Each view reads a JSON object, the first argument, that has a member for each key reached.</summary>
internal static class FunctionResults
{
    private static readonly Field Steps = new("steps")
    {
        Many = true,
        Shape = new(
            "Step",
            [
                .. Texts("id source target category kind"),
                new("directed", EdmPrimitiveTypeKind.Boolean),
                .. Texts("dates certainty"),
                List("statedBy"),
            ]
        ),
    };

    private static readonly Field Parts = new("parts")
    {
        Many = true,
        Shape = new(
            "HoldingPart",
            [.. Texts("id title referenceCode dates datesFrom certainty holder access url"), List("digitalCopies")]
        ),
    };

    private static readonly Field Why = new("why")
    {
        Shape = new(
            "HoldingReason",
            [.. Texts("agent name institution role"), Number("distance"), List("natures"), new("note")]
        ),
    };

    /// <summary>What the answer to "where are the records?" says of each holding, whatever kind of thing it is.</summary>
    private static readonly Field[] OfHoldings =
    [
        Number("rank"),
        .. Texts("referenceCode holder access url dates datesFrom"),
        Number("startYear"),
        Number("endYear"),
        new("certainty"),
        Why,
        new("partsNext"),
    ];

    public static EntitySet Agents { get; } = Reached(EntitySets.Agents, "distance", []);

    // A resource's own parts are all of its components, so those to order need another name.
    public static EntitySet Resources { get; } =
        Reached(
            EntitySets.Resources,
            "rank",
            [.. OfHoldings, new("partsToOrder") { Many = true, Shape = Parts.Shape }]
        );

    public static EntitySet Holdings { get; } =
        new(
            "Holdings",
            "Holding",
            _ => "(SELECT key, value AS body, value ->> 'rank' AS rank FROM json_each(?1))",
            (_, _) => ""
        )
        {
            IsComplex = true,
            Order = ["rank"],
            Fields = [.. Texts("id iri title level recordId institution"), List("digitalCopies"), .. OfHoldings, Parts],
            Navigations = [],
        };

    private static IEnumerable<Field> Texts(string names) => names.Split(' ').Select(name => new Field(name));

    private static Field Number(string name) => new(name, EdmPrimitiveTypeKind.Int32);

    private static Field List(string name) => new(name) { Many = true };

    /// <param name="more">Further fields. One that the set has already takes the function's value.</param>
    private static EntitySet Reached(EntitySet set, string order, Field[] more)
    {
        Field[] fields = [Number("distance"), new("role"), .. more, Steps];
        var added = fields.Select(each => each with { Column = "reached_" + each.Name }).ToList();
        var columns = string.Join(
            ", ",
            added.Select(each => $"json_extract(j.value, '$.{each.Name}') AS {each.Column}")
        );
        var inherited = set.Fields.Select(own => added.Find(each => each.Name == own.Name) ?? own);
        return set with
        {
            Base = set,
            Order = ["reached_" + order],
            TypeName = "Reached" + set.TypeName,
            Fields = [.. inherited.UnionBy(added, each => each.Name)],
            View = reader =>
                $"(SELECT n.*, {columns} FROM json_each(?1) j CROSS JOIN {set.View(reader)} n ON n.key = j.key)",
        };
    }
}
