namespace Isaar.Graph.Tests.Holdings;

/// <summary>Writes small invented finding aids.</summary>
internal static class Aids
{
    public static string Ead(string id, string did, string components = "", string notes = "") =>
        $"""
            <ead><eadheader><eadid>{id}</eadid></eadheader>
            <archdesc level="fonds"><did>{did}<repository>Test Archive</repository></did>{notes}<dsc>{components}</dsc></archdesc></ead>
            """;

    public static string Did(string title, string code = null, string dates = null, string creator = null) =>
        $"<unittitle>{title}</unittitle>"
        + (code is null ? "" : $"<unitid>{code}</unitid>")
        + (dates is null ? "" : $"<unitdate>{dates}</unitdate>")
        + (
            creator is null
                ? ""
                : $"""<origination><corpname authfilenumber="{creator}">Body {creator}</corpname></origination>"""
        );

    public static string Part(string did, string inside = "", string attributes = "") =>
        $"<c {attributes}><did>{did}</did>{inside}</c>";
}
