using Microsoft.OData.Edm;
using Microsoft.OData.UriParser;

namespace Isaar.Api.OData.Querying;

/// <summary>The functions of expressions, in SQL. <see cref="Primitives"/> says how it holds moments and durations.</summary>
internal static class CanonicalFunctions
{
    public static readonly string[] Operators = "eq ne gt ge lt le in and or not add sub mul div divby mod".Split(' ');

    public static readonly string[] Names = (
        "contains startswith endswith indexof substring length concat trim tolower toupper round floor ceiling "
        + "year month day hour minute second fractionalseconds totalseconds totaloffsetminutes date time "
        + "now mindatetime maxdatetime cast isof"
    ).Split(' ');

    private const string Day = "86400000";

    public static string ToSql(SingleValueFunctionCallNode call, Func<QueryNode, string> translate)
    {
        QueryNode[] parameters = [.. call.Parameters];
        if (call.Name == "cast" && parameters is [var subject, var type])
        {
            return Cast(subject, TypeName(type), translate);
        }

        return (call.Name, Array.ConvertAll(parameters, parameter => translate(parameter))) switch
        {
            ("contains", [var text, var part]) => $"(instr({text}, {part}) > 0)",
            ("startswith", [var text, var part]) => $"(instr({text}, {part}) = 1)",
            ("endswith", [var text, var part]) => $"endswith({text}, {part})",
            ("indexof", [var text, var part]) => $"(instr({text}, {part}) - 1)",
            ("substring", [var text, var start]) => $"substr({text}, {Position(text, start)})",
            ("substring", [var text, var start, var length]) =>
                $"substr({text}, {Position(text, start)}, max({length}, 0))",
            ("concat", [var first, var second]) => $"({first} || {second})",
            ("trim", [var text]) => $"trim_space({text})",
            ("length" or "tolower" or "toupper" or "round" or "floor" or "ceiling", [var value]) =>
                $"{call.Name}({value})",
            ("mindatetime", []) => translate(new ConstantNode(DateTimeOffset.MinValue)),
            ("maxdatetime", []) => translate(new ConstantNode(DateTimeOffset.MaxValue)),
            (_, [var moment]) => Temporal(call.Name, moment, OffsetMinutes(parameters[0])),
            _ => throw Refusal.Unsupported(call.Name),
        };
    }

    /// <summary>The last parameter of <c>cast</c> or <c>isof</c>, which the parser gives as a text or as a cast.</summary>
    public static string TypeName(QueryNode node) =>
        node is ConstantNode { Value: string name } ? name : ((SingleValueNode)node).TypeReference.FullName();

    public static string Cast(QueryNode subject, string typeName, Func<QueryNode, string> translate)
    {
        var from = subject.PrimitiveKind();
        var to = EdmCoreModel.Instance.GetPrimitiveTypeKind(typeName);
        if (from == EdmPrimitiveTypeKind.None)
        {
            return "NULL";
        }

        return FormattableString.Invariant($"cast_primitive({translate(subject)}, {(int)from}, {(int)to})");
    }

    // A negative start counts from the end.
    private static string Position(string text, string start) =>
        $"iif({start} < 0, max(length({text}) + {start}, 0), {start}) + 1";

    // Stored moments are in UTC. A literal has its parts in its own zone.
    private static int OffsetMinutes(QueryNode node) =>
        node.Bare() is ConstantNode { Value: DateTimeOffset moment } ? moment.TotalOffsetMinutes : 0;

    private static string Temporal(string name, string value, int offsetMinutes)
    {
        var local = FormattableString.Invariant($"({value} + {offsetMinutes * 60_000})");
        string Part(char code) => $"CAST(strftime('%{code}', floor({local} / 1000.0), 'unixepoch') AS INTEGER)";
        string Floor(string unit) => $"CAST(floor(1.0 * {local} / {unit}) AS INTEGER) * {unit}";
        return name switch
        {
            "year" => Part('Y'),
            "month" => Part('m'),
            "day" => Part('d'),
            "hour" => Part('H'),
            "minute" => Part('M'),
            "second" => Part('S'),
            "fractionalseconds" => $"(({local} - {Floor("1000")}) / 1000.0)",
            "totalseconds" => $"({value} / 1000.0)",
            "totaloffsetminutes" => FormattableString.Invariant($"iif({value} IS NULL, NULL, {offsetMinutes})"),
            "date" => $"({Floor(Day)})",
            "time" => $"({local} - {Floor(Day)})",
            _ => throw Refusal.Unsupported(name),
        };
    }
}
