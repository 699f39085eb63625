using Isaar.Graph.Common;

namespace Isaar.Graph.Records;

/// <summary>The four elements that ISAAR(CPF) 4.7 asks of every record.</summary>
internal enum EssentialElement
{
    EntityType,
    AuthorizedName,
    DatesOfExistence,
    RecordIdentifier,
}

internal static class EssentialElements
{
    public static string Number(this EssentialElement element) =>
        element switch
        {
            EssentialElement.EntityType => "5.1.1",
            EssentialElement.AuthorizedName => "5.1.2",
            EssentialElement.DatesOfExistence => "5.2.1",
            _ => "5.4.1",
        };

    public static IEnumerable<EssentialElement> MissingFrom(AuthorityRecord record) =>
        Enum.GetValues<EssentialElement>()
            .Where(element =>
                element switch
                {
                    EssentialElement.EntityType => record.EntityType is null,
                    EssentialElement.AuthorizedName => record.AuthorizedNames.Count == 0
                        || record.AuthorizedNames.Any(name => string.IsNullOrWhiteSpace(name.Text)),
                    EssentialElement.DatesOfExistence => record.DatesOfExistence.All(date =>
                        string.IsNullOrWhiteSpace(date.Text)
                    ),
                    _ => string.IsNullOrWhiteSpace(record.RecordId),
                }
            );

    /// <summary>For a record that is kept as it is, such as an imported one.</summary>
    public static IEnumerable<Finding> Warnings(AuthorityRecord record)
    {
        if (record.EntityType == EntityType.Other)
        {
            yield return new(Severity.Warning, new Message("entity-type-other"), "5.1.1");
        }

        foreach (var element in MissingFrom(record))
        {
            var message = element switch
            {
                EssentialElement.EntityType => new Message("entity-type-missing"),
                EssentialElement.AuthorizedName => new Message("authorized-name-missing"),
                EssentialElement.DatesOfExistence => new Message("dates-missing"),
                _ => new Message("record-identifier-missing"),
            };
            yield return new(Severity.Warning, message, element.Number());
        }
    }

    /// <summary>For a record that an editor sends.</summary>
    public static IEnumerable<Finding> Errors(AuthorityRecord record) =>
        MissingFrom(record)
            .Select(element =>
            {
                var name = element switch
                {
                    EssentialElement.EntityType => new Message("part-entity-type"),
                    EssentialElement.AuthorizedName => new Message("part-authorized-name"),
                    EssentialElement.DatesOfExistence => new Message("part-dates-of-existence"),
                    _ => new Message("part-record-identifier"),
                };
                return new Finding(
                    Severity.Error,
                    new Message("essential-element-required", name, element.Number()),
                    element.Number()
                );
            });
}
