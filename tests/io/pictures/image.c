#include "support.h"
#include <gammaweb/io/pictures/bsds.h>
#include <gammaweb/io/pictures/image.h>
#include <jpeglib.h>
#include <matio.h>
#include <png.h>
#include <sys/stat.h>

enum { WIDTH = 24, HEIGHT = 16 };

static unsigned char level(size_t x, size_t y)
{
  return (unsigned char)((7 * x + 5 * y) % 256);
}

/* With three channels, the levels go into the red one. */
static const char *write_png(const char *name, size_t width, size_t height, int channels, int interlace)
{
  FILE *f = fopen(scratch(name), "wb");
  png_structp png = png_create_write_struct(PNG_LIBPNG_VER_STRING, NULL, NULL, NULL);
  png_infop about = png_create_info_struct(png);
  png_byte *row = zeros(width, (size_t)channels);
  EXPECT(f && about);
  png_init_io(png, f);
  png_set_IHDR(png, about, (png_uint_32)width, (png_uint_32)height, 8,
               channels == 3 ? PNG_COLOR_TYPE_RGB : PNG_COLOR_TYPE_GRAY, interlace, 0, 0);
  png_write_info(png, about);
  for (int passes = png_set_interlace_handling(png); passes > 0; passes--)
    for (size_t y = 0; y < height; y++) {
      for (size_t x = 0; x < width; x++) row[x * (size_t)channels] = level(x, y);
      png_write_row(png, row);
    }
  png_write_end(png, NULL);
  png_destroy_write_struct(&png, &about);
  EXPECT(fclose(f) == 0);
  return scratch(name);
}

static const char *write_jpeg(const char *name, unsigned char orientation, unsigned char directory)
{
  const unsigned char exif[] = {'E', 'x', 'i', 'f', 0, 0, 'M', 'M', 0, 42, 0, 0, 0, directory,
                                0, 1, 1, 18, 0, 3, 0, 0, 0, 1, 0, orientation, 0, 0};
  struct jpeg_error_mgr errors;
  struct jpeg_compress_struct j = {.err = jpeg_std_error(&errors)};
  JSAMPLE *row = zeros(WIDTH, 1);
  FILE *f = fopen(scratch(name), "wb");
  EXPECT(f);
  jpeg_create_compress(&j);
  jpeg_stdio_dest(&j, f);
  j.image_width = WIDTH;
  j.image_height = HEIGHT;
  j.input_components = 1;
  j.in_color_space = JCS_GRAYSCALE;
  jpeg_set_defaults(&j);
  jpeg_set_quality(&j, 100, TRUE);
  jpeg_start_compress(&j, TRUE);
  jpeg_write_marker(&j, JPEG_APP0 + 1, exif, sizeof exif);
  for (size_t y = 0; y < HEIGHT; y++) {
    for (size_t x = 0; x < WIDTH; x++) row[x] = level(x, y);
    jpeg_write_scanlines(&j, &row, 1);
  }
  jpeg_finish_compress(&j);
  jpeg_destroy_compress(&j);
  EXPECT(fclose(f) == 0);
  return scratch(name);
}

TEST(a_png_is_read_exactly_at_any_size_interlaced_or_not_whatever_its_name)
{
  const size_t sizes[][2] = {{WIDTH, HEIGHT}, {1, 1}, {1, 9}, {9, 1}, {3, 2}};
  gw_picture p;
  for (size_t k = 0; k < 4 * COUNT(sizes); k++) {
    const size_t width = sizes[k / 4][0], height = sizes[k / 4][1];
    OK(gw_read_picture(cx, write_png("wrong.jpg", width, height, k & 1 ? 3 : 1, (k & 2) != 0), &p));
    EXPECT(p.width == width && p.height == height);
    for (size_t i = 0; i < width * height; i++)
      NEAR(p.data[i], (k & 1 ? 0.299 : 1) * level(i % width, i / width) / 255, 1e-12);
  }
  OK(gw_read_picture(cx, write_png("wide.png", 2 * GW_LONGEST_SIDE, 3, 1, 1), &p));
  EXPECT(p.width == GW_LONGEST_SIDE && p.height == 3);
  for (size_t x = 0; x < p.width; x++)
    NEAR(*gw_pixel(&p, x, 2), (level(2 * x, 2) + level(2 * x + 1, 2)) / 510.0, 1e-12);
}

TEST(sixteen_bits_keep_their_depth_and_transparency_is_grey)
{
  const png_uint_16 deep[] = {1, 30001};
  const png_byte veiled[] = {255, 255, 255, 0, 0, 51};
  png_image image = {.version = PNG_IMAGE_VERSION, .width = 2, .height = 1, .format = PNG_FORMAT_LINEAR_Y};
  gw_picture p;
  EXPECT(png_image_write_to_file(&image, scratch("deep.png"), 0, deep, 0, NULL));
  OK(gw_read_picture(cx, scratch("deep.png"), &p));
  for (size_t i = 0; i < 2; i++) NEAR(p.data[i], deep[i] / 65535.0, 1e-12);
  image = (png_image){.version = PNG_IMAGE_VERSION, .width = 3, .height = 1, .format = PNG_FORMAT_GA};
  EXPECT(png_image_write_to_file(&image, scratch("veiled.png"), 0, veiled, 0, NULL));
  OK(gw_read_picture(cx, scratch("veiled.png"), &p));
  for (size_t i = 0; i < 3; i++) NEAR(p.data[i], ((double[]){1, 0.5, 0.4})[i], 1e-12);
}

TEST(a_jpeg_is_turned_as_its_exif_block_says_unless_that_is_nonsense)
{
  gw_picture plain, turned, odd;
  OK(gw_read_picture(cx, write_jpeg("a", 1, 8), &plain));
  OK(gw_read_picture(cx, write_jpeg("b", 6, 8), &turned)); /* a quarter turn clockwise */
  OK(gw_read_picture(cx, write_jpeg("c", 6, 250), &odd));
  EXPECT(plain.width == WIDTH && turned.width == HEIGHT && odd.width == WIDTH);
  for (size_t y = 0; y < HEIGHT; y++)
    for (size_t x = 0; x < WIDTH; x++) {
      NEAR(*gw_pixel(&plain, x, y), level(x, y) / 255.0, 0.008);
      EXPECT(*gw_pixel(&turned, HEIGHT - 1 - y, x) == *gw_pixel(&plain, x, y));
    }
}

TEST(a_picture_cut_off_anywhere_is_refused_and_damage_never_changes_a_png)
{
  const char *const paths[] = {write_jpeg("a", 1, 8), write_png("b", WIDTH, HEIGHT, 1, 0)};
  gw_picture p, whole;
  OK(gw_read_picture(cx, paths[1], &whole));
  for (size_t k = 0; k < 2; k++) {
    size_t size;
    char *bytes = read_bytes(paths[k], &size);
    for (size_t n = 4; n < size; n++) {
      const gw_holding *mark = gw_mark(cx);
      REFUSED(gw_read_picture(cx, write_bytes("cut", bytes, n), &p), "cut off");
      bytes[n] ^= 4;
      const gw_status status = gw_read_picture(cx, write_bytes("damaged", bytes, size), &p);
      EXPECT(status == GW_EINPUT || status == GW_OK);
      if (status == GW_OK && k == 1) { /* newer libpng forgives damage to the empty closing chunk */
        EXPECT(n >= size - 12);
        assert_memory_equal(gw_pixel(&p, 0, 0), gw_pixel(&whole, 0, 0), sizeof *gw_pixel(&p, 0, 0) * WIDTH * HEIGHT);
      }
      bytes[n] ^= 4;
      gw_release(cx, mark);
    }
  }
  REFUSED(gw_read_picture(cx, write_text("text.png", "GIF89a"), &p), "text.png: not a JPEG or PNG");
  REFUSED(gw_read_picture(cx, write_text("empty.png", ""), &p), "empty");
  REFUSED(gw_read_picture(cx, scratch("absent.png"), &p), "absent.png: No such file");
}

/* Two observers, of whom the kth gives pixel (x, y) the label level(x, y) + k. */
static const char *write_truth(const char *name, size_t width, const char *field)
{
  const char *fields[] = {field, NULL};
  size_t dims[] = {HEIGHT, width}, one[] = {1, 1}, two[] = {1, 2};
  uint16_t *labels = zeros(width * HEIGHT, sizeof *labels);
  mat_t *mat = Mat_CreateVer(scratch(name), NULL, MAT_FT_MAT5);
  matvar_t *cells = Mat_VarCreate("groundTruth", MAT_C_CELL, MAT_T_CELL, 2, two, NULL, 0);
  for (int k = 0; k < 2; k++) {
    matvar_t *observer = Mat_VarCreateStruct(NULL, 2, one, fields, 1);
    for (size_t i = 0; i < width * HEIGHT; i++) labels[i] = (uint16_t)(level(i / HEIGHT, i % HEIGHT) + k);
    Mat_VarSetStructFieldByName(observer, field, 0,
                                Mat_VarCreate(NULL, MAT_C_UINT16, MAT_T_UINT16, 2, dims, labels, 0));
    Mat_VarSetCell(cells, k, observer);
  }
  EXPECT(Mat_VarWrite(mat, cells, MAT_COMPRESSION_ZLIB) == 0);
  Mat_VarFree(cells);
  Mat_Close(mat);
  return scratch(name);
}

#define DATA "BSR/BSDS500/data"
#define TRUTH DATA "/groundTruth/train/100.mat"

TEST(the_data_set_is_found_below_its_archive_and_its_faults_are_named)
{
  const char *const folders[] = {"BSR", "BSR/BSDS500", DATA, DATA "/images", DATA "/images/train",
                                 DATA "/groundTruth", DATA "/groundTruth/train"};
  gw_bsds set;
  gw_scene s;
  size_t size;
  REFUSED(gw_bsds_list(cx, scratch("."), &set), "not BSDS500");
  for (size_t i = 0; i < COUNT(folders); i++) EXPECT(mkdir(scratch(folders[i]), 0700) == 0);
  write_text(DATA "/images/train/Thumbs.db", "");
  write_text(DATA "/images/train/._8.jpg", "");
  REFUSED(gw_bsds_list(cx, scratch("."), &set), "no .jpg files");
  write_jpeg(DATA "/images/train/8.jpg", 1, 8);
  write_jpeg(DATA "/images/train/100.jpg", 1, 8);
  const char *bytes = read_bytes(write_truth(TRUTH, WIDTH, "Segmentation"), &size);
  for (size_t i = 0; i < 4; i++) {
    OK(gw_bsds_list(cx, scratch(i < 3 ? folders[i] : "."), &set));
    OK(gw_bsds_read(cx, &set, 0, &s));
    EXPECT(set.n == 2 && strcmp(s.name, "100") == 0 && s.observers == 2);
    EXPECT(*gw_pixel(&s.labels[1], 20, 3) == level(20, 3) + 1);
  }
  REFUSED(gw_bsds_read(cx, &set, 1, &s), "8.mat: No such file");
  REFUSED(gw_bsds_read(cx, &set, 2, &s), "only 2");
  for (size_t n = 0; n + 16 < size; n += 7) { /* the last few bytes are a checksum */
    write_bytes(TRUTH, bytes, n);
    REFUSED(gw_bsds_read(cx, &set, 0, &s), "100.mat");
  }
  write_truth(TRUTH, WIDTH, "Boundaries");
  REFUSED(gw_bsds_read(cx, &set, 0, &s), "groundTruth{1} has no matrix Segmentation");
  write_truth(TRUTH, WIDTH - 1, "Segmentation");
  REFUSED(gw_bsds_read(cx, &set, 0, &s), "has 23 by 16 pixels");
}

RUN(CASE(a_png_is_read_exactly_at_any_size_interlaced_or_not_whatever_its_name),
    CASE(sixteen_bits_keep_their_depth_and_transparency_is_grey),
    CASE(a_jpeg_is_turned_as_its_exif_block_says_unless_that_is_nonsense),
    CASE(a_picture_cut_off_anywhere_is_refused_and_damage_never_changes_a_png),
    CASE(the_data_set_is_found_below_its_archive_and_its_faults_are_named))
