using Microsoft.AspNetCore.Builder;
using Microsoft.Extensions.DependencyInjection;
using Microsoft.OpenApi.Models;
using V1 = Twin.Api.V1;

namespace Twin.Gateway.Api;

/// <summary>Serves <c>/openapi/v1.json</c>: the JSON routes of twin.proto, with its comments.</summary>
internal static class OpenApiDocument
{
    private const string KeyScheme = "key";

    public static IServiceCollection AddOpenApiDocument(this IServiceCollection services) =>
        services
            .AddGrpcSwagger()
            .AddSwaggerGen(document =>
            {
                document.SwaggerDoc(
                    "v1",
                    new()
                    {
                        Title = "Twin",
                        Version = "v1",
                        Description = "A call that streams answers with one JSON document a line.",
                    }
                );

                // The dashboard's own routes are no part of the API.
                document.DocInclusionPredicate(
                    (_, route) => route.RelativePath!.StartsWith("v1/", StringComparison.Ordinal)
                );

                var key = new OpenApiSecurityScheme
                {
                    Type = SecuritySchemeType.Http,
                    Scheme = "bearer",
                    Description = "The server's TWIN_API_KEY, if it has one.",
                    Reference = new() { Type = ReferenceType.SecurityScheme, Id = KeyScheme },
                };
                document.AddSecurityDefinition(KeyScheme, key);
                document.AddSecurityRequirement(new() { [key] = [] });

                var comments = Path.ChangeExtension(typeof(V1.Run).Assembly.Location, ".xml");
                if (File.Exists(comments))
                {
                    document.IncludeXmlComments(comments);
                    document.IncludeGrpcXmlComments(comments);
                }
            });

    public static void UseOpenApiDocument(this WebApplication app) =>
        app.UseSwagger(served => served.RouteTemplate = "openapi/{documentName}.json");
}
