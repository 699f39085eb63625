using Isaar.Graph.Common;
using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;

namespace Isaar.Graph.Formats.Eac;

/// <summary>Reads EAC-CPF 2010 and 2.0 by local names, so that either version, any mixture and any namespace will do.</summary>
internal sealed class EacReader : IFormatReader
{
    // These serve the document's own workings and say nothing about the entity.
    private static readonly HashSet<string> Technical =
    [
        "id",
        "schemaLocation",
        "noNamespaceSchemaLocation",
        "base",
        "space",
        "type",
        "actuate",
        "show",
        "audience",
        "lang",
        "languageOfElement",
        "languageEncoding",
        "scriptEncoding",
        "dateEncoding",
        "countryEncoding",
        "repositoryEncoding",
    ];

    public string Name => "EAC-CPF";

    public bool Recognizes(InputFile file) => file.HasElement("eac-cpf") || file.HasElement("eac");

    public IEnumerable<ReadRecord> Read(InputFile file, ReadOptions options) =>
        LenientXml.Elements(file, "eac-cpf", "eac").Select(root => Read(root, file, options));

    private static ReadRecord Read(SourceElement root, InputFile file, ReadOptions options)
    {
        if (root.Child("eacheader") is not null)
        {
            return new() { Line = root.Line, Findings = [new(Severity.Error, new Message("eac-beta"))] };
        }

        var source = root.Source(file);
        var exact = root.Instruction(ExactValues.Target);

        // Our own exports bend nothing, and state their language if they have one.
        var context = new EacContext(root, exact is null ? options : new());
        var identities = (root.Child("multipleIdentities") ?? root).All("cpfDescription").ToList();
        var isInternal = identities
            .Select(identity => identity.Child("identity"))
            .Concat(identities)
            .Append(root)
            .Any(IsInternal);
        if (!isInternal && file.Text.Contains("internal", StringComparison.Ordinal))
        {
            identities.ForEach(identity => DropInternal(identity, context));
            DropInternal(root.Child("control")?.Child("sources"), context);
            DropInternal(root.Child("control")?.Child("maintenanceHistory"), context);
        }

        var record = ControlArea.Read(root, context);
        foreach (var identity in identities)
        {
            record = IdentityArea.Read(identity, record, context);
            record = DescriptionArea.Read(identity, record, context);
            record = RelationsArea.Read(identity, record, context);
            record = SetComponents.Read(identity, record, context);
        }

        if (identities.Count > 1)
        {
            context.Add(Severity.Info, new Message("eac-identities-joined"), "5.1.2", identities[1]);
        }

        record = isInternal ? record with { Visibility = Visibility.Private } : record;
        record = exact is null ? record : ExactValues.Apply(record, exact, context.Findings);
        return new()
        {
            Record = record,
            StatesPublic = record.Visibility == Visibility.Public && IsPublished(root),
            Source = source,
            Line = root.Line,
            Findings = [.. context.Findings, .. root.Unmapped(Technical.Contains)],
        };
    }

    private static bool IsPublished(SourceElement root) =>
        root["audience"] == "external" || ControlArea.PublicationStatus(root) is "approved" or "published";

    private static bool IsInternal(SourceElement? element) => element?["audience"] == "internal";

    private static void DropInternal(SourceElement? element, EacContext context)
    {
        foreach (var child in element?.Children.ToList() ?? [])
        {
            if (IsInternal(child))
            {
                element!.Remove(child);
                context.Add(Severity.Warning, new Message("eac-internal", element.Name, child.Name), null, child);
            }
            else
            {
                DropInternal(child, context);
            }
        }
    }
}
