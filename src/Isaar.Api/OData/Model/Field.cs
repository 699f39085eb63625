using System.Text.Json;
using Microsoft.OData.Edm;

namespace Isaar.Api.OData.Model;

/// <summary>A structural property. SQL selects it, or it is derived from stored JSON, or else it is the member of that name there.</summary>
internal sealed record Field(string Name, EdmPrimitiveTypeKind Kind = EdmPrimitiveTypeKind.String)
{
    public JsonEncodedText JsonName { get; } = JsonEncodedText.Encode(Name);

    public Shape? Shape { get; init; }

    public bool Many { get; init; }

    /// <summary>Set if a column holds it as it is.</summary>
    public string? Column
    {
        get;
        init
        {
            field = value;
            Sql = column => column(value!);
        }
    }

    /// <summary>Its SQL, given the SQL for each column of its row.</summary>
    public Func<Func<string, string>, string>? Sql { get; init; }

    public Derivation? Derived { get; init; }

    /// <summary>Never null.</summary>
    public bool Required { get; init; }

    /// <summary>The entity's IRI, which starts with the base URI of the moment.</summary>
    public bool IsIri { get; init; }

    /// <summary>A request has made and named it, so the model does not declare it.</summary>
    public bool IsDynamic { get; init; }

    public bool IsSelected => Sql is not null || IsIri;

    /// <summary>What it means when stored JSON leaves it out.</summary>
    public object? Absent => Kind == EdmPrimitiveTypeKind.Boolean ? 0L : null;

    public static Field Text(string name, string column, bool required = false) =>
        new(name) { Column = column, Required = required };

    public static Field Number(string name, string column) => new(name, EdmPrimitiveTypeKind.Int32) { Column = column };

    public static Field Flag(string name) => new(name, EdmPrimitiveTypeKind.Boolean) { Column = name, Required = true };
}

/// <summary>How a value follows from the JSON object that holds it: in SQL for filters, in memory for answers.</summary>
internal sealed record Derivation(Func<string, string> Sql, Func<JsonElement, object?> Value);
