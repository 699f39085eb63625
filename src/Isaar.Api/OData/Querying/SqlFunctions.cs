using Isaar.Graph.Records;
using Isaar.Graph.Text;
using Microsoft.OData.Edm;

namespace Isaar.Api.OData.Querying;

/// <summary>The functions that SQLite lacks, or has for ASCII only. None is called with a null.</summary>
internal static class SqlFunctions
{
    public static readonly IReadOnlyDictionary<string, Func<object[], object?>> All = new Dictionary<
        string,
        Func<object[], object?>
    >
    {
        ["tolower"] = OfText(text => text.ToLowerInvariant()),
        ["toupper"] = OfText(text => text.ToUpperInvariant()),
        ["trim_space"] = OfText(text => text.Trim()),
        ["sort_key"] = OfText(Collation.SortKey),
        ["prose_text"] = OfText(json => RecordJson.Read<Prose>(json).Text),
        ["endswith"] = values => ((string)values[0]).EndsWith((string)values[1], StringComparison.Ordinal),
        ["cast_primitive"] = values => Primitives.Cast(values[0], KindOf(values[1]), KindOf(values[2])),
    };

    private static Func<object[], object?> OfText(Func<string, string> change) => values => change((string)values[0]);

    private static EdmPrimitiveTypeKind KindOf(object number) => (EdmPrimitiveTypeKind)(long)number;
}
