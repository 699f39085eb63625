using Isaar.Graph.Formats.Xml;
using Isaar.Graph.Records;
using Vocabulary = Isaar.Graph.Formats.Terms.Vocabulary;

namespace Isaar.Graph.Formats.Eac;

/// <summary>Reads the records that an aggregator wraps in <c>setComponent</c>. They describe the same entity as the record around them.</summary>
internal static class SetComponents
{
    public static AuthorityRecord Read(SourceElement description, AuthorityRecord record, EacContext context)
    {
        var wrapped = description
            .All("alternativeSet")
            .SelectMany(set => set.All("setComponent"))
            .Select(WrappedRecord)
            .OfType<SourceElement>();
        return wrapped.Aggregate(record, (sum, inner) => Add(sum, inner, context));
    }

    /// <summary>Null if the component wraps no record, or one that its keeper has not published.</summary>
    public static SourceElement? WrappedRecord(SourceElement component)
    {
        var inner = component
            .Child("objectXMLWrap")
            ?.Children.FirstOrDefault(child => child.Name is "eac-cpf" or "eac");
        return Vocabulary.Status(ControlArea.PublicationStatus(inner)) == RecordStatus.Draft ? null : inner;
    }

    private static AuthorityRecord Add(AuthorityRecord record, SourceElement inner, EacContext context)
    {
        var id = inner.Child("control")?.Child("recordId")?.Text();
        var agency = inner.Child("control")?.Child("maintenanceAgency")?.Child("agencyName")?.Text();
        var sum = record;
        foreach (var description in (inner.Child("multipleIdentities") ?? inner).All("cpfDescription"))
        {
            sum = IdentityArea.Read(description, sum, context);
            sum = DescriptionArea.Read(description, sum, context);
            sum = RelationsArea.Read(description, sum, context);
        }

        // The outer record decides which name is authorized.
        var authorized = record.AuthorizedNames.Count > 0 ? record.AuthorizedNames : sum.AuthorizedNames;
        var others = sum.OtherNames.Concat(
            sum.AuthorizedNames.Where(name => authorized.All(own => own.Text != name.Text))
        );
        return sum with
        {
            AuthorizedNames = authorized,
            OtherNames = [.. others.Distinct()],
            Identifiers = [.. sum.Identifiers.Distinct()],
            DatesOfExistence = [.. sum.DatesOfExistence.Distinct()],
            OtherRecordIds = id is null ? sum.OtherRecordIds : [.. sum.OtherRecordIds, new(id, agency)],
        };
    }
}
