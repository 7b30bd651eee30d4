#include "ui/shim/notice.h"

#include "protocol/colours.h"
#include "ui/x11/tree.h"

#include <X11/keysym.h>

#include <stdio.h>
#include <string.h>

static const uint32_t font_px = 15;

typedef struct {
    const PlimNotice* notice;
    GC context;
    XFontStruct* font;
    int line_px;
    int y_px;  ///< The top of the next line
    bool inks; ///< False while the height is measured
} Pen;

unsigned long plim_notice_pixel(Display* display, uint32_t rgb)
{
    XColor colour = {
        .red = (uint16_t)(((rgb >> 16U) & 0xFFU) * 0x101U),
        .green = (uint16_t)(((rgb >> 8U) & 0xFFU) * 0x101U),
        .blue = (uint16_t)((rgb & 0xFFU) * 0x101U),
    };
    XAllocColor(display, XDefaultColormap(display, XDefaultScreen(display)), &colour);
    return colour.pixel;
}

void plim_notice_init(PlimNotice* notice, Display* display, Window frame, uint32_t scale_percent)
{
    const unsigned long background = plim_notice_pixel(display, PLIM_RGB_PANE);
    *notice = (PlimNotice){
        .display = display,
        .window = XCreateSimpleWindow(display, frame, 0, 0, 1, 1, 0, background, background),
        .scale_percent = scale_percent,
    };
    XSelectInput(display, notice->window, ExposureMask | ButtonPressMask);
}

void plim_notice_set(PlimNotice* notice, const char* reason)
{
    snprintf(notice->reason, sizeof notice->reason, "%s", reason);
    XStoreName(notice->display, notice->window, notice->reason);
    if (reason[0]) {
        XMapRaised(notice->display, notice->window);
        XClearArea(notice->display, notice->window, 0, 0, 0, 0, True);
    } else {
        XUnmapWindow(notice->display, notice->window);
    }
}

void plim_notice_resize(PlimNotice* notice, PlimSize size)
{
    notice->size = size;
    plim_x11_resize(notice->display, notice->window, size);
}

static XFontStruct* load_font(const PlimNotice* notice)
{
    static const char* const faces[] = {"helvetica-medium-r-normal", "fixed-medium-r-*"};
    for (size_t i = 0; i < sizeof faces / sizeof *faces; ++i) {
        char name[80];
        snprintf(name, sizeof name, "-*-%s-*-%u-*-*-*-*-*-iso8859-1", faces[i],
                 font_px * notice->scale_percent / 100U);
        XFontStruct* const font = XLoadQueryFont(notice->display, name);
        if (font) {
            return font;
        }
    }
    return XLoadQueryFont(notice->display, "fixed");
}

/// How many characters go on the next line: the words that fit, and at least one.
static int line_length(const Pen* pen, const char* text)
{
    const int room_px = pen->notice->size.width_px - pen->line_px;
    int length = (int)strcspn(text, " ");
    while (text[length]) {
        const int longer = length + 1 + (int)strcspn(text + length + 1, " ");
        if (XTextWidth(pen->font, text, longer) > room_px) {
            break;
        }
        length = longer;
    }
    return length;
}

static void set_colour(const Pen* pen, uint32_t rgb)
{
    Display* const display = pen->notice->display;
    XSetForeground(display, pen->context, plim_notice_pixel(display, rgb));
}

static void write_paragraph(Pen* pen, const char* text, uint32_t rgb)
{
    const PlimNotice* const notice = pen->notice;
    set_colour(pen, rgb);
    while (*text) {
        const int length = line_length(pen, text);
        const int x_px = (notice->size.width_px - XTextWidth(pen->font, text, length)) / 2;
        if (pen->inks) {
            XDrawString(notice->display, notice->window, pen->context, x_px,
                        pen->y_px + pen->font->ascent, text, length);
        }
        pen->y_px += pen->line_px;
        text += length + (text[length] == ' ');
    }
    pen->y_px += pen->line_px / 2;
}

static void write_button(Pen* pen, const char* label)
{
    const PlimNotice* const notice = pen->notice;
    const int width_px = XTextWidth(pen->font, label, (int)strlen(label)) + 2 * pen->line_px;
    const int height_px = pen->font->ascent + pen->font->descent + pen->line_px;
    set_colour(pen, PLIM_RGB_RAISED);
    if (pen->inks) {
        XFillRectangle(notice->display, notice->window, pen->context,
                       (notice->size.width_px - width_px) / 2, pen->y_px, (unsigned)width_px,
                       (unsigned)height_px);
    }
    pen->y_px += pen->line_px / 2;
    write_paragraph(pen, label, PLIM_RGB_TEXT);
}

static void write_page(Pen* pen)
{
    write_paragraph(pen, pen->notice->reason, PLIM_RGB_AMBER);
    write_paragraph(pen, "Audio and measurement go on, and the history is kept.", PLIM_RGB_MUTED);
    write_button(pen, "Restart");
}

static void draw(const PlimNotice* notice)
{
    XFontStruct* const font = load_font(notice);
    if (!font) {
        return;
    }
    Pen pen = {
        .notice = notice,
        .context =
            XCreateGC(notice->display, notice->window, GCFont, &(XGCValues){.font = font->fid}),
        .font = font,
        .line_px = (font->ascent + font->descent) * 5 / 4,
    };
    write_page(&pen);
    pen.y_px = pen.y_px < notice->size.height_px ? (notice->size.height_px - pen.y_px) / 2 : 0;
    pen.inks = true;
    XClearWindow(notice->display, notice->window);
    write_page(&pen);
    XFreeGC(notice->display, pen.context);
    XFreeFont(notice->display, font);
}

bool plim_notice_handle(const PlimNotice* notice, XEvent* event)
{
    if (!notice->reason[0]) {
        return false;
    }
    if (event->type == Expose && event->xexpose.count == 0) {
        draw(notice);
    }
    if (event->type == KeyPress) {
        const KeySym key = XLookupKeysym(&event->xkey, 0);
        return key == XK_Return || key == XK_KP_Enter;
    }
    return event->type == ButtonPress && event->xbutton.button == Button1;
}
