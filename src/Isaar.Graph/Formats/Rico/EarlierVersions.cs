using System.Text.RegularExpressions;

namespace Isaar.Graph.Formats.Rico;

/// <summary>All versions of RiC-O share one namespace, so the terms of 0.2 and 1.0 are read as those of 1.1 that replace them.</summary>
internal static partial class EarlierVersions
{
    private static readonly Dictionary<string, string> Renamed = new()
    {
        ["AgentOriginationRelation"] = "OrganicProvenanceRelation",
        ["ProvenanceRelation"] = "OrganicProvenanceRelation",
        ["hasProvenance"] = "hasOrganicProvenance",
        ["isProvenanceOf"] = "isOrganicProvenanceOf",
        ["hasInstantiation"] = "hasOrHadInstantiation",
        ["isInstantiationOf"] = "isOrWasInstantiationOf",
        ["hasDerivedInstantiation"] = "hasOrHadDerivedInstantiation",
        ["isDerivedFromInstantiation"] = "isOrWasDerivedFromInstantiation",
        ["hasOrHadCategory"] = "hasOrHadType",
        ["hasSource"] = "recordResourceHasSourceOfInformation",
        ["source"] = "recordResourceSourceOfInformation",
        ["descriptiveNote"] = "generalDescription",
        ["integrity"] = "integrityNote",
        ["certainty"] = "dateQualifier",

        // Data published as 0.2 still has this name from 0.1.
        ["hasAgentName"] = "hasOrHadAgentName",
    };

    public static string CurrentName(string term)
    {
        if (Renamed.TryGetValue(term, out var current))
        {
            return current;
        }

        if (!char.IsLower(term.FirstOrDefault()) || !term.Contains("Relation", StringComparison.Ordinal))
        {
            return term;
        }

        // 0.2 has properties of its own for the ends of each class of relation.
        return EndOfRelation().Match(term).Groups["end"].Value switch
        {
            "RelationHasSource" => "relationHasSource",
            "RelationHasTarget" => "relationHasTarget",
            "RelationConnects" => "relationConnects",
            "IsSourceOf" => "thingIsSourceOfRelation",
            "IsTargetOf" => "thingIsTargetOfRelation",
            "IsConnectedTo" or "personHas" or "agentHas" => "thingIsConnectedToRelation",
            _ => term,
        };
    }

    [GeneratedRegex(
        "(?<end>Relation(?:HasSource|HasTarget|Connects))$|(?<end>Is(?:SourceOf|TargetOf|ConnectedTo)|^personHas|^agentHas)[A-Za-z]*Relation$"
    )]
    private static partial Regex EndOfRelation();
}
