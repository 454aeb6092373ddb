#include "support.h"
#include <gammaweb/io/results/archive.h>
#include <png.h>

enum { SIDE = 40 };

#define IMAGE(...) GAMMAWEB("image", "--size", "40,40", __VA_ARGS__)

/* Grey on the left, and on the right a chequerboard of the given depth; for a negative one, black. */
static const char *halves(const char *name, int depth)
{
  png_byte pixels[SIDE * SIDE];
  png_image image = {.version = PNG_IMAGE_VERSION, .width = SIDE, .height = SIDE, .format = PNG_FORMAT_GRAY};
  for (int y = 0; y < SIDE; y++)
    for (int x = 0; x < SIDE; x++)
      pixels[y * SIDE + x] = (png_byte)(100 + (x < SIDE / 2 ? 0 : depth < 0 ? -100 : (x + y) % 2 ? depth : -depth));
  EXPECT(png_image_write_to_file(&image, scratch(name), 0, pixels, 0, NULL));
  return scratch(name);
}

static double site(outcome o, const char *column, size_t x, size_t y)
{
  const json_t *value = json_array_get(json_object_get(o.json, column), y * SIDE + x);
  EXPECT(o.status == 0 && json_is_number(value));
  return json_number_value(value);
}

TEST(the_field_stops_at_a_change_of_texture_and_only_there)
{
  const outcome o = IMAGE(halves("two.png", 90), "--point", "16,20", "--json");
  const outcome flat = IMAGE("--point=16,20", halves("one.png", 0), "--json");
  NEAR(site(o, "contrast", 30, 10), 90, 3);
  NEAR(site(o, "intrinsic", 30, 10), 25 + site(o, "contrast", 30, 10) / 4, 1e-9);
  NEAR(site(o, "plv", 16, 20), 1, 1e-4);
  EXPECT(site(o, "plv", 12, 20) > 0.5 && site(o, "plv", 20, 20) < 0.2 && site(flat, "plv", 20, 20) > 0.4);
  EXPECT(key(o, "field_size") < key(flat, "field_size") && key(o, "point_x") == 16);
  EXPECT(key(o, "mi_frequency") > 0.7 && key(o, "mi_combined") > 0.7 && !*o.err);
  EXPECT(json_is_null(json_object_get(flat.json, "mi_combined")));
  HAS(flat.err, "nothing to reconstruct");
}

TEST(it_writes_each_kind_of_output_and_obeys_the_seed)
{
  const char *picture = halves("it's a picture", 50);
  gw_results *r;
  const outcome o = IMAGE(picture, "--duration", "1", "--plot", scratch("p.png"), "--out", scratch("r.csv"));
  HAS(o.out, "with site 20,20");
  HAS(o.err, "by chance");
  HAS(read_bytes(scratch("p.png"), NULL), "PNG");
  HAS(read_bytes(scratch("r.csv"), NULL), "x,y,grey,contrast,intrinsic,plv,");
  const double first = key(IMAGE(picture, "--duration", "1", "--json"), "mean_frequency");
  EXPECT(key(IMAGE(picture, "--duration", "1", "--json", "--seed", "2"), "mean_frequency") != first);
  EXPECT(IMAGE(picture, "--duration", "1", "--out", scratch("r.h5")).status == 0);
  OK(gw_results_load(cx, scratch("r.h5"), &r));
  EXPECT(gw_get(r, "mean_frequency")->value == first && gw_get_table(r, "main")->rows == SIDE * SIDE);
  assert_string_equal(gw_get_setting(r, "picture")->value, picture);
  const outcome flat = IMAGE(halves("flat", 0), "--size", "50,8", "--duration", "1", "--plot", scratch("p.svg"));
  EXPECT(flat.status == 0);
  HAS(flat.err, "only 40 by 40 pixels");
  const outcome dark = IMAGE(halves("dark", -1), "--duration", "1", "--json");
  EXPECT(site(dark, "contrast", 21, 20) == 200);
  HAS(dark.err, "cut down to 200%");
}

TEST(bad_pictures_and_options_exit_with_2)
{
  const char *picture = halves("p.png", 50);
  size_t size;
  const char *bytes = read_bytes(picture, &size);
  REJECTED(IMAGE(write_bytes("cut.png", bytes, size - 20)), "cut.png: the PNG file is damaged or cut off");
  REJECTED(IMAGE(write_text("words.jpg", "hello")), "words.jpg: not a JPEG or PNG picture");
  REJECTED(IMAGE(scratch("absent.jpg")), "absent.jpg: No such file");
  REJECTED(IMAGE("--json"), "PICTURE is required");
  REJECTED(IMAGE(picture, "another.png"), "'another.png' is not an option");
  REJECTED(IMAGE("--PICTURE", picture), "'--PICTURE' is not an option");
  REJECTED(IMAGE(picture, "--point", "40,0"), "from 0,0 to 39,39");
  REJECTED(IMAGE(picture, "--point", "1.5,2"), "two whole numbers");
  REJECTED(IMAGE(picture, "--size", "50"), "two whole numbers");
  REJECTED(IMAGE(picture, "--size", "1000,1000"), "too much memory");
  REJECTED(IMAGE(picture, "--duration", "0"), "--duration must");
  HAS(GAMMAWEB("image", "--help").out, "  PICTURE  ");
}

RUN(CASE(the_field_stops_at_a_change_of_texture_and_only_there),
    CASE(it_writes_each_kind_of_output_and_obeys_the_seed), CASE(bad_pictures_and_options_exit_with_2))
