/* Print all that the library reads from results files and parameter files. It uses only what 0.3.0 had. */
#include <gammaweb/io/archive.h>
#include <stdio.h>
#include <string.h>

static void show_setting(const gw_setting *s)
{
  printf("%s = %s [%s] %s for %s: %s\n", s->name, s->value, s->units, s->origin, s->claims, s->reason);
}

static void show_texts(const gw_text *t, size_t n)
{
  for (size_t i = 0; i < n; i++) printf("%s: %s\n", t[i].name, t[i].text);
}

static gw_status show_results(gw_ctx *cx, const char *path)
{
  gw_results *r;
  GW_TRY(gw_results_load(cx, path, &r));
  show_texts(r->provenance, r->n_provenance);
  show_texts(r->texts, r->n_texts);
  for (size_t i = 0; i < r->n_settings; i++) show_setting(&r->settings[i]);
  for (size_t i = 0; i < r->n_values; i++) printf("%s %a %s\n", r->values[i].name, r->values[i].value, r->values[i].units);
  for (size_t i = 0; i < r->n_tables; i++) {
    const gw_table *t = r->tables[i];
    puts(t->name);
    show_texts(t->column, t->columns);
    for (size_t j = 0; j < t->rows * t->columns; j++) printf("%a\n", t->cells[j]);
  }
  return GW_OK;
}

static gw_status show_parameters(gw_ctx *cx, const char *path)
{
  gw_params *p;
  GW_TRY(gw_params_read(cx, path, &p));
  for (size_t i = 0; gw_params_setting(p, i); i++) show_setting(gw_params_setting(p, i));
  return GW_OK;
}

int main(int argc, char **argv)
{
  gw_ctx cx = gw_context();
  gw_status status = GW_OK;
  for (int i = 1; status == GW_OK && i < argc; i++) {
    puts(argv[i]);
    status = strstr(argv[i], "params.ini") ? show_parameters(&cx, argv[i]) : show_results(&cx, argv[i]);
  }
  if (status != GW_OK) fprintf(stderr, "%s\n", cx.message);
  gw_release(&cx, NULL);
  return status != GW_OK;
}
