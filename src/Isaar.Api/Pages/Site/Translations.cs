using System.Globalization;
using System.Resources;
using Isaar.Graph.Common;

namespace Isaar.Api.Pages.Site;

/// <summary>Puts messages into the words of one language, from <c>Translations/Messages.*.restext</c>.</summary>
internal sealed class Translations(string language)
{
    public const string AlreadyTold = "page-failure";

    private static readonly ResourceManager Resources = new(
        "Isaar.Api.Pages.Translations.Messages",
        typeof(Translations).Assembly
    );

    /// <summary>Null for English, and for a language whose messages are not translated.</summary>
    public ResourceSet? Wordings { get; } =
        Resources.GetResourceSet(CultureInfo.GetCultureInfo(language), createIfNotExists: true, tryParents: false);

    /// <summary>What has no translation, such as a parser's own words, is marked as English.</summary>
    public Markup Tell(Message message)
    {
        if (language == "en" || message.Code == AlreadyTold)
        {
            return Markup.Of($"{message.ToString()}");
        }

        if (Wordings?.GetString(message.Code) is not { } wording)
        {
            return Markup.Of($"<span lang=\"en\">{message.ToString()}</span>");
        }

        return Markup.Format(wording, [.. message.Arguments.Select(Argument)]);
    }

    private object? Argument(object? value) =>
        value switch
        {
            Message inner => Tell(inner),
            Message[] list => Markup.Join(list.Select(Tell), ", "),
            _ => value,
        };
}
