using Isaar.Graph.Dates;
using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Ead;

/// <summary>Reads the dates of the units of one finding aid, and notes what is doubtful in them.</summary>
internal sealed class EadDates(string? language)
{
    private readonly List<Finding> warnings = [];

    public IReadOnlyList<Finding> Warnings => warnings;

    public ValueList<ArchivalDate> Read(SourceElement? did) =>
        [.. UnitDates(did).SelectMany(DatesIn).DistinctBy(date => date.Edtf ?? date.Text)];

    private static IEnumerable<SourceElement> UnitDates(SourceElement? parent) =>
        parent
            .PublicChildren("unitdate", "unitdatestructured", "unittitle")
            .SelectMany(child => child.Name == "unittitle" ? UnitDates(child) : [child]);

    private IEnumerable<ArchivalDate> DatesIn(SourceElement unit)
    {
        var read =
            unit.Name == "unitdate"
                ? new[] { XmlDates.Read(unit, language, warnings) }.OfType<ArchivalDate>()
                : XmlDates.Within(unit, language, warnings);
        var isBulk = (unit["type"] ?? unit["unitdatetype"]) == "bulk";
        return read.Select(date => isBulk ? date with { Label = "bulk" } : date);
    }
}
