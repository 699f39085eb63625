using System.Text.Json.Serialization;
using Isaar.Graph.Dates;
using Isaar.Graph.Rdf;
using Isaar.Graph.Records;
using Isaar.Graph.Traversal;

namespace Isaar.Api.Traversal;

internal sealed class HoldingJson(Holding holding, Iris iris, string pathBase)
{
    public string Id => holding.Key;

    public string Iri => iris.Of(holding.Kind, holding.Key);

    public string Title => holding.Title;

    public string? Level => holding.Level;

    public string? ReferenceCode => holding.ReferenceCode;

    public string? RecordId => holding.RecordId;

    public string? Holder => holding.Holder;

    public string? Institution => holding.Institution;

    public string? Access => holding.Access;

    public string? Url => holding.Url;

    public IEnumerable<string> DigitalCopies => holding.DigitalCopies;

    public string? Dates => holding.Dates?.Text;

    public DateGround? DatesFrom => holding.Dates?.Ground;

    public int? StartYear => holding.Dates?.Hull.First?.Year;

    public int? EndYear => holding.Dates?.Hull.Last?.Year;

    public Certainty? Certainty => holding.Certainty;

    public ReasonJson Why => new(holding.Reason);

    public IEnumerable<PartJson> Parts =>
        holding.Parts.Items.Select(part => new PartJson(part, holding.Holder, holding.Access));

    /// <summary>The address of the rest of the parts.</summary>
    public string? PartsNext =>
        holding.Parts.NextOffset is { } offset
            ? FormattableString.Invariant(
                $"{pathBase}/api/resources/{holding.Key}/parts?{AsOf(holding.Parts.Days)}offset={offset}"
            )
            : null;

    private static string AsOf(DayRange days) =>
        days == DayRange.Always ? "" : $"asOf={Uri.EscapeDataString(days.AsInterval())}&";
}

/// <summary>Why a holding is in the answer: this agent is linked to it, and stands in this role to the one asked about.</summary>
internal sealed class ReasonJson(HoldingReason reason)
{
    public string Agent => reason.Agent.Key;

    public string Name => reason.Agent.Name;

    /// <summary>The one that keeps the agent's record.</summary>
    public string? Institution => reason.Agent.Institution;

    public NodeRole Role => reason.Way.Role;

    public int Distance => reason.Way.Distance;

    public IEnumerable<ResourceNature> Natures => reason.Natures;

    public string? Note => reason.Note;
}

/// <summary>A part names its holder and conditions of access only where they differ from those of the whole.</summary>
internal sealed class PartJson(HoldingPart part, string? holderOfWhole, string? accessToWhole)
{
    public string Id => part.Unit.Key;

    public string Title => part.Unit.Title;

    public string? ReferenceCode => part.Unit.ReferenceCode;

    public string? Dates => part.Dates?.Text;

    public DateGround? DatesFrom => part.Dates?.Ground;

    public Certainty? Certainty => part.Certainty;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Holder => part.Unit.Holder == holderOfWhole ? null : part.Unit.Holder;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Access => part.Unit.Access == accessToWhole ? null : part.Unit.Access;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public string? Url => part.Unit.Url;

    [JsonIgnore(Condition = JsonIgnoreCondition.WhenWritingNull)]
    public IEnumerable<string>? DigitalCopies => part.Unit.DigitalCopies.Count == 0 ? null : part.Unit.DigitalCopies;
}
